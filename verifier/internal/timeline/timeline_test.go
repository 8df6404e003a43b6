package timeline

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/a653verify/a653verify/arinc"
)

func window(core int, start, end, frame arinc.Duration) *arinc.Window {
	return &arinc.Window{Core: core, Start: start, Duration: end - start, Frame: frame}
}

func times(occurrences []Occurrence) string {
	var text string
	for _, o := range occurrences {
		text += fmt.Sprintf("[%d %d)", o.Start, o.End)
	}
	return text
}

func TestUnrollRepeatsEachWindowWithItsOwnFrame(t *testing.T) {
	windows := []*arinc.Window{window(1, 0, 1, 4), window(0, 0, 5, 6), window(0, 5, 5, 6)}
	if got := times(Unroll(windows, 12)); got != "[0 5)[0 1)[4 5)[6 11)[8 9)" {
		t.Errorf("unrolled: %s", got)
	}
	if got := Count(windows, 12); got != 7 {
		t.Errorf("counted %d", got)
	}
	if got := times(Once(windows)); got != "[0 5)[0 1)" {
		t.Errorf("once: %s", got)
	}
}

func TestOneNanosecondMakesWindowsConcurrent(t *testing.T) {
	touching, overlapping := window(1, 5, 9, 10), window(1, 4, 9, 10)
	if got := FirstConcurrent(Once([]*arinc.Window{window(0, 0, 5, 10), touching})); got != nil {
		t.Errorf("touching windows: %+v", got)
	}
	if got := FirstConcurrent(Once([]*arinc.Window{window(0, 0, 5, 10), overlapping})); got != overlapping {
		t.Errorf("overlapping windows: %+v", got)
	}
}

func TestOnlyWindowsThatTouchOnOneCoreAreJoined(t *testing.T) {
	occurrences := Once([]*arinc.Window{
		window(0, 0, 1, 10), window(0, 1, 2, 10), window(0, 2, 3, 10), window(0, 4, 5, 10), window(1, 5, 6, 10),
	})
	if got := times(slices.Collect(Joined(occurrences))); got != "[0 3)[4 5)[5 6)" {
		t.Errorf("joined: %s", got)
	}
}

func TestEachOffsetGivesASeriesOfReleases(t *testing.T) {
	releases := Periodic(Offsets([]arinc.Duration{5, 15, 22, 25}, 20), 20, 40)
	if !slices.Equal(releases.Times, []arinc.Duration{2, 5, 15, 22, 25, 35}) || releases.Series != 3 {
		t.Fatalf("releases = %+v", releases)
	}
	if later, shift := releases.After(1, 5); later != 4 || shift != 80 {
		t.Errorf("five periods after 5 is release %d, shifted by %d", later, shift)
	}
}

func TestEvenlySpaced(t *testing.T) {
	for want, cases := range map[bool][][]arinc.Duration{
		true:  {{0, 10, 20}, {9, 19, 29}},
		false: {nil, {0, 10}, {0, 10, 21}, {0, 9, 20}},
	} {
		for _, starts := range cases {
			if EvenlySpaced(starts, 10, 30) != want {
				t.Errorf("%d: want %t", starts, want)
			}
		}
	}
}

func TestGroups(t *testing.T) {
	a, b := &arinc.Reference{Partition: &arinc.Partition{}}, &arinc.Reference{}
	second := arinc.Position{Line: 2}
	s := &arinc.Schedule{Windows: []arinc.Window{
		{Partition: a, Core: 2}, {Partition: a, Core: 0}, {Partition: b, Core: 2, Position: second},
	}}
	if got := ByPartition(s); len(got) != 1 || len(got[0]) != 2 {
		t.Errorf("by partition: %v", got)
	}
	if got := ByCore(Windows(s)); len(got) != 2 || got[0][0].Core != 0 || len(got[1]) != 2 {
		t.Errorf("by core: %v", got)
	}
	if got := slices.Collect(ByElement(s.Windows)); len(got) != 2 || len(got[0]) != 2 || got[1][0].Position != second {
		t.Errorf("by element: %v", got)
	}
}

// The frame is short enough to ask of every nanosecond who owns it.
func TestDivideAndCoverageAgreeWithCountingInstants(t *testing.T) {
	const frame = 24
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 1))
		upTo := func(n arinc.Duration) arinc.Duration { return arinc.Duration(random.IntN(int(n))) }
		var windows []*arinc.Window
		var busy [frame]bool
		for start := upTo(4); start < frame; start += upTo(4) {
			end := min(start+1+upTo(9), frame)
			windows = append(windows, window(0, start, end, frame))
			for ; start < end; start++ {
				busy[start] = true
			}
		}
		period := []arinc.Duration{6, 12, 24}[random.IntN(3)]
		deadline := 1 + upTo(period+3)
		occurrences := Unroll(windows, frame)
		releases := Periodic(Offsets([]arinc.Duration{upTo(frame), upTo(frame)}, period), period, frame)
		for _, a := range Divide(occurrences, releases, deadline) {
			end := a.Release + min(period, deadline)
			var want, got []arinc.Duration
			for instant := a.Release; instant < end; instant++ {
				if busy[instant%frame] {
					want = append(want, instant)
				}
			}
			for _, o := range a.Windows {
				if o.Start >= o.End {
					t.Fatalf("seed %d: an empty window in %s", seed, times(a.Windows))
				}
				for instant := o.Start; instant < o.End; instant++ {
					got = append(got, instant)
				}
			}
			covered := NewCoverage(occurrences, frame).Between(a.Release, end)
			if !slices.Equal(got, want) || int(covered) != len(want) {
				t.Fatalf("seed %d, release %d: owns %d and covers %d, want %d", seed, a.Release, got, covered, want)
			}
		}
	}
}

func TestGrainIsWholeInTicksAndInWhatTheToolsKeep(t *testing.T) {
	const ms = arinc.Millisecond
	for _, c := range []struct {
		module arinc.Module
		want   arinc.Duration
	}{
		{arinc.Module{}, 300 * arinc.Microsecond},
		{arinc.Module{Resolution: ms}, 3 * ms},
		{arinc.Module{Resolution: ms, TicksPerSecond: 100}, 30 * ms},
		{arinc.Module{Resolution: ms, TicksPerSecond: 60}, 150 * ms},
		{arinc.Module{TicksPerSecond: 999_999_937}, 0},
	} {
		if got, ok := Grain(&c.module, 300*arinc.Microsecond); got != c.want || ok != (c.want > 0) {
			t.Errorf("%+v: grain %v, %t", c.module, got, ok)
		}
	}
}

func TestPiecesCountsTheWindowsThatATimeTouches(t *testing.T) {
	coverage := NewCoverage([]Occurrence{{Start: 2, End: 4}, {Start: 4, End: 5}, {Start: 7, End: 10}}, 10)
	for times, want := range map[[2]arinc.Duration]int64{
		{0, 2}: 0, {0, 3}: 1, {3, 3}: 0, {5, 7}: 0, {4, 8}: 2, {9, 10}: 1, {10, 12}: 0, {9, 33}: 6,
	} {
		if got := coverage.Pieces(times[0], times[1]); got != want {
			t.Errorf("%v: %d pieces, want %d", times, got, want)
		}
	}
}

func TestOnlyOccurrencesThatOverlapAreMerged(t *testing.T) {
	all := Unroll([]*arinc.Window{window(0, 0, 3, 9), window(1, 2, 4, 9), window(0, 4, 6, 9)}, 9)
	if got := times(Merged(all)); got != "[0 4)[4 6)" {
		t.Errorf("merged: %s", got)
	}
	if got := times(From(all, 3)); got != "[3 4)[4 6)" {
		t.Errorf("from 3: %s", got)
	}
}

func TestOnsetsCoverTheTimeUntilTheNextRelease(t *testing.T) {
	a := Activation{Release: 3, Windows: Unroll([]*arinc.Window{window(0, 3, 12, 30), window(0, 17, 20, 30)}, 30)}
	if got := fmt.Sprintf("%d", Onsets(a, 20, 5)); got != "[{3 5} {5 10} {10 12} {12 17} {17 20}]" {
		t.Errorf("onsets: %s", got)
	}
	if got := fmt.Sprintf("%d", WorstOnsets(a, 20)); got != "[{12 12} {20 20}]" {
		t.Errorf("the worst: %s", got)
	}
}
