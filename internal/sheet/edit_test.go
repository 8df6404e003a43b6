package sheet

import (
	"math/big"
	"slices"
	"strconv"
	"strings"
	"testing"
)

func mustParse(t *testing.T, text string) *Sheet {
	t.Helper()
	s, faults := Parse("w.csv", text)
	if len(faults) > 0 {
		t.Fatalf("%q: %v", text, faults[0])
	}
	return s
}

func TestWithChangesOneRowInTheSheetsOwnManner(t *testing.T) {
	cells := []Cell{{Partition, "a"}, {Execution, "4125000"}, {Transactions, "7"}}
	for given, want := range map[string]string{
		New: New + "a,4.1250,7\n",
		"Title\r\n\r\nNote;Partition;Execution [us];Transactions\r\n\"x;y\";a;1,5;2\r\n;;;\r\n; b ;3;4": "" +
			"Title\r\n\r\nNote;Partition;Execution [us];Transactions\r\n\"x;y\";a;4125;7\r\n;;;\r\n; b ;3;4\r\n",
		"Partition;Execution\nb;1,5 ms\n;\n":          "Partition;Execution;Transactions\nb;1,5 ms;\na;4,1250ms;7\n;\n",
		"Partition\tExecution (s)\tTransactions\ra\r": "Partition\tExecution (s)\tTransactions\ra\t0.004125\t7\r",
	} {
		s := mustParse(t, given)
		var row *Row
		if len(s.Rows) > 0 && s.Rows[0].Value(Partition) == "a" {
			row = &s.Rows[0]
		}
		if got, err := s.With(row, cells); got != want || err != nil {
			t.Errorf("got  %q, %v\nwant %q", got, err, want)
		}
	}
}

func TestTextStaysTextInASpreadsheet(t *testing.T) {
	for _, name := range []string{"=1+1", "+a", "-a", "@SUM(A1)", "'a", "007", "1e5", "1-2", "TRUE", "dec1", "＝a"} {
		text, err := mustParse(t, New).With(nil, []Cell{{Partition, name}})
		if err != nil || !strings.HasPrefix(text, New+"'"+name) || mustParse(t, text).Rows[0].Value(Partition) != name {
			t.Errorf("%s is written as %q, %v", name, text, err)
		}
	}
	for _, name := range []string{"7", "decoder1", "a-b"} {
		if Guarded(name) != name {
			t.Errorf("%s needs no guard", name)
		}
	}
	for _, name := range []string{"a;=1", "a\t=1", "a\n=1"} {
		if _, err := mustParse(t, New).With(nil, []Cell{{Partition, name}}); err == nil {
			t.Errorf("%q is written", name)
		}
	}
}

// A row that is added reads back as it was given, and leaves the others as they were.
func FuzzEdit(f *testing.F) {
	f.Add(New, "a", uint32(4_125_000))
	f.Add("t\r\nPartition;Execution [us];Note\r\nb;1,5;\"x\ny\"\r\n", `="a"`, uint32(1500))
	f.Fuzz(func(t *testing.T, text, name string, nanoseconds uint32) {
		before, faults := Parse("w.csv", text)
		if len(faults) > 0 {
			return
		}
		time := strconv.Itoa(int(nanoseconds))
		edited, err := before.With(nil, []Cell{{Partition, "p" + name}, {Execution, time}})
		if err != nil {
			return
		}
		after, faults := Parse("w.csv", edited)
		if len(faults) > 0 { // its caller reads it again, and so refuses
			return
		}
		kept := len(after.Rows) - 1
		isSame := func(a, b Row) bool { return slices.Equal(a.Cells, b.Cells) }
		if kept < 0 || !slices.EqualFunc(before.Rows, after.Rows[:kept], isSame) {
			t.Fatalf("%q became %q", text, edited)
		}
		inNanoseconds := strings.NewReplacer("ns", "", "us", "e3", "ms", "e6", "s", "e9")
		got, _ := new(big.Rat).SetString(inNanoseconds.Replace(after.Rows[kept].Value(Execution)))
		if got == nil || got.RatString() != time {
			t.Errorf("%sns reads back as %v from %q", time, got, edited)
		}
	})
}
