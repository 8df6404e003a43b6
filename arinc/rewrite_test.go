package arinc

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func copiesOf(m *Module) []*Schedule {
	var copies []*Schedule
	for _, s := range m.Schedules {
		own := *s.Truncated()
		own.Windows = slices.Clone(own.Windows)
		copies = append(copies, &own)
	}
	return copies
}

func timesOf(schedules []*Schedule) []string {
	var all []string
	for i, s := range schedules {
		for _, w := range s.Windows {
			all = append(all, fmt.Sprint(i, " ", w.Partition.Label(), " ", w.Core,
				w.Start, w.Duration, w.Frame, w.PeriodStart))
		}
	}
	slices.Sort(all)
	return all
}

// changes keep the windows apart and within their frame.
var changes = map[string]func(s *Schedule){
	"nothing": func(*Schedule) {},
	"shorter windows": func(s *Schedule) {
		for i := range s.Windows {
			s.Windows[i].Duration /= 5
		}
	},
	"a later start": func(s *Schedule) {
		for i, w := range s.Windows {
			if w.Position == s.Windows[0].Position {
				s.Windows[i].Start += w.Duration / 5
				s.Windows[i].Duration -= w.Duration / 5
			}
		}
	},
	"a split window": func(s *Schedule) {
		for i, w := range s.Windows {
			if w.Position == s.Windows[0].Position {
				s.Windows[i].Duration = w.Duration / 5
				w.Position, w.ID, w.PeriodStart = Position{File: "new"}, "", false
				w.Start += w.Duration * 4 / 5
				w.Duration /= 5
				s.Windows = append(s.Windows, w)
			}
		}
	},
	"a window less": func(s *Schedule) {
		first := s.Windows[0].Position
		s.Windows = slices.DeleteFunc(s.Windows, func(w Window) bool { return w.Position == first })
	},
}

func TestARewrittenModuleHasTheWindowsInEveryDialect(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*/module.xml")
	if len(paths) < len(syntaxes) {
		t.Fatalf("only %q", paths)
	}
	for _, path := range paths {
		input, err := Load(path, Options{})
		if err != nil {
			t.Fatal(err)
		}
		for name, change := range changes {
			schedules := copiesOf(input.Module)
			change(schedules[0])
			files, err := input.Module.Rewrite(schedules, filepath.Join("elsewhere", "new.xml"))
			if err != nil {
				t.Fatalf("%s with %s: %v", path, name, err)
			}
			overlay := map[string][]byte{}
			for _, f := range files {
				overlay[f.Path] = f.Data
			}
			again, err := Load(files[0].Path, Options{Overlay: overlay})
			if err != nil {
				t.Fatalf("%s with %s: %v\n%s", path, name, err, files[0].Data)
			}
			if len(again.Module.Remarks) > len(input.Module.Remarks) && name == "nothing" {
				t.Errorf("%s has lost something: %+v", path, again.Module.Remarks)
			}
			if got, want := timesOf(again.Module.Schedules), timesOf(schedules); !slices.Equal(got, want) {
				t.Errorf("%s with %s:\n%q\nwant\n%q\n%s", path, name, got, want, files[0].Data)
			}
		}
	}
}

func rewritten(t *testing.T, change func(*Schedule), pairs ...string) map[string]string {
	t.Helper()
	m := mustLoad(t, pairs...).Module
	schedules := copiesOf(m)
	change(schedules[0])
	files, err := m.Rewrite(schedules, "new.xml")
	if err != nil {
		t.Fatal(err)
	}
	texts := map[string]string{}
	for _, f := range files {
		texts[f.Path] = string(f.Data)
	}
	return texts
}

func TestRewriteKeepsTheMannerOfTheFile(t *testing.T) {
	for _, newline := range []string{"\n", "\r\n"} {
		original := strings.ReplaceAll(edit(t, plain, `Core="1"/>`, `Core="1"/><!-- why -->`), "\n", newline)
		if got := rewritten(t, changes["nothing"], "m.xml", original)["new.xml"]; got != original {
			t.Errorf("without a change:\n%s", got)
		}
		want := edit(t, original, `WindowDurationSeconds="0.03"`, `WindowDurationSeconds="0.006"`,
			`<!-- why -->`, `<!-- why -->`+newline+`      <Window_Schedule WindowIdentifier="2" `+
				`WindowStartSeconds="0.034" WindowDurationSeconds="0.006" PartitionPeriodStart="false" Core="1"/>`)
		if got := rewritten(t, changes["a split window"], "m.xml", original)["new.xml"]; got != want {
			t.Errorf("got\n%s\nwant\n%s", got, want)
		}
	}
}

func TestOnlyIncludesThatChangeAreWrittenAnew(t *testing.T) {
	start, end := strings.Index(plain, "<Module_Schedule"), strings.Index(plain, "</ARINC_653_Module>")
	module := `<ARINC_653_Module xmlns:xi="http://www.w3.org/2001/XInclude">` +
		`<xi:include href="parts/a.xml"/><xi:include href="parts/times.xml"/></ARINC_653_Module>`
	files := rewritten(t, changes["shorter windows"], "m.xml", module,
		"parts/a.xml", `<Partition PartitionIdentifier="10"/>`, "parts/times.xml", plain[start:end])
	times := edit(t, plain[start:end], `WindowDurationSeconds="0.03"`, `WindowDurationSeconds="0.006"`)
	if len(files) != 2 || files["new.xml"] != edit(t, module, "parts/times", "new.times") ||
		files["new.times.xml"] != times {
		t.Errorf("files = %q", files)
	}
}

func TestAWindowInAnEntityIsNotRewritten(t *testing.T) {
	start, end := strings.Index(plain, "<Window_Schedule"), strings.Index(plain, "</Partition_Schedule>")
	m := mustLoad(t, "m.xml", edit(t, plain, plain[start:end], "&window;",
		"<ARINC_653_Module", "<!DOCTYPE m [<!ENTITY window '"+plain[start:end]+"'>]><ARINC_653_Module")).Module
	schedules := copiesOf(m)
	changes["shorter windows"](schedules[0])
	_, err := m.Rewrite(schedules, "new.xml")
	if m.CanRewrite(schedules[0], schedules[0].Windows[0]) || err == nil || !strings.Contains(err.Error(), "entity") {
		t.Errorf("error = %v", err)
	}
}

func TestAMissingIncludeIsStillTheSameFileFromAnotherFolder(t *testing.T) {
	m := mustLoad(t, "m.xml", edit(t, plain, "<Module_Schedule", `<xi:include href="optional.xml" `+
		`xmlns:xi="http://www.w3.org/2001/XInclude"><xi:fallback/></xi:include><Module_Schedule`)).Module
	files, err := m.Rewrite(copiesOf(m), filepath.Join("out", "new.xml"))
	if err != nil || !strings.Contains(string(files[0].Data), `href="../optional.xml"`) {
		t.Errorf("error %v, files %s", err, files)
	}
}

func TestTheCommentOfARemovedWindowStays(t *testing.T) {
	original := edit(t, plain, `Core="1"/>`, `Core="1"/> <!-- why -->`)
	got := rewritten(t, changes["a window less"], "m.xml", original)["new.xml"]
	if strings.Contains(got, "<Window_Schedule") || !strings.Contains(got, "\n      <!-- why -->\n") {
		t.Errorf("got\n%s", got)
	}
}

func TestANewWindowHasTheSettingsOfItsPartitionsFirst(t *testing.T) {
	const setting = ` xmlns:v="urn:v" v:Flush='a=">"'`
	got := rewritten(t, changes["a split window"], "m.xml", edit(t, plain, ` Core="1"`, ` Core="1"`+setting))["new.xml"]
	if strings.Count(got, setting) != 2 || strings.Count(got, "Core=") != 2 {
		t.Errorf("got\n%s", got)
	}
}

func TestAnIncludeNeverTakesTheNameOfTheTimingFile(t *testing.T) {
	start, end := strings.Index(plain, "<Module_Schedule"), strings.Index(plain, "</ARINC_653_Module>")
	files := rewritten(t, changes["shorter windows"], "m.xml", including("timing.xml"), "timing.xml", plain[start:end])
	if files["new.2.timing.xml"] == "" {
		t.Errorf("files = %q", files)
	}
}
