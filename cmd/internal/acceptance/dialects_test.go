package acceptance

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/verifier"
)

func spansOf(r *verifier.Result) []string {
	var spans []string
	for _, task := range r.Modules[0].Schedules[0].Tasks {
		for _, a := range task.Activations {
			spans = append(spans, fmt.Sprint(task.Label(), " ", a.Release, a.Available, a.Span, a.PublishedSpan))
		}
	}
	slices.Sort(spans)
	return spans
}

// inWholeMilliseconds is what AIR makes of a design.
func (d design) inWholeMilliseconds() design {
	d.partitions = slices.Clone(d.partitions)
	for i, p := range d.partitions {
		windows := slices.Clone(p.windows)
		for j, w := range windows {
			windows[j].start -= w.start % 1000
			windows[j].duration -= w.duration % 1000
		}
		d.partitions[i].windows = windows
	}
	return d
}

func TestEveryDialectGivesTheSameSpans(t *testing.T) {
	for seed := range uint64(20) {
		random := rand.New(rand.NewPCG(seed, 1))
		d := randomDesign(random, 1+int(seed%3))
		timing := randomTiming(random, d, true)
		want := spansOf(analysed(t, d.classic(false), timing))
		for dialect, write := range dialects {
			want := want
			if dialect == arinc.AIR {
				want = spansOf(analysed(t, d.inWholeMilliseconds().classic(false), timing))
			}
			result := analysed(t, write(d), timing)
			if result.Modules[0].Input.Module.Dialect != dialect || !slices.Equal(spansOf(result), want) {
				t.Errorf("seed %d, %s:\n%q\nwant\n%q", seed, dialect, spansOf(result), want)
			}
		}
		if d.cores == 1 && !slices.Equal(spansOf(analysed(t, d.jetos(), timing)), want) {
			t.Errorf("seed %d: JetOS differs", seed)
		}
	}
}

// JetOS has no offsets, so its slots cannot overlap.
func TestAnOverlapIsOneErrorInEveryDialect(t *testing.T) {
	for dialect, write := range dialects {
		d, _ := regular(2, 3, 2, 1, 0)
		if m := verify(t, write(d), "").Modules[0]; m.Status != verifier.Passed {
			t.Errorf("%s: the clean module has %+v", dialect, m.Findings)
		}
		d.partitions[1].windows[1].duration += 1000
		findings := verify(t, write(d), "").Modules[0].Findings
		f := findings[0]
		if len(findings) != 2 || f.Rule != "window-overlap" || !f.Fails || len(f.Related) != 1 ||
			f.Related[0].Position.Line == f.Position.Line {
			t.Errorf("%s: findings = %+v", dialect, findings)
		}
	}
}
