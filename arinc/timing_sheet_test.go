package arinc

import (
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
)

const sheetTiming = `<Timing xmlns="urn:a653verify:timing:1">
  <Platform RegulationPeriod="1ms" TransactionLatency="50ns"/>
  <Workloads File="w.csv"/>
</Timing>`

func withSheet(text string) []string {
	return []string{"m.xml", plain, "m.timing.xml", sheetTiming, "w.csv", text}
}

// figuresOf is what workloads mean, without where they say so.
func figuresOf(t *Timing) string {
	var text strings.Builder
	for _, w := range t.Workloads {
		fmt.Fprintln(&text, w.Partition, w.Schedule, w.Core, w.Period, w.Deadline, w.Execution, w.Transactions,
			w.BestEffort, w.Budget, w.Source)
		for _, p := range append(w.Processes, w.Background...) {
			if p.BlockingTransactions != nil {
				fmt.Fprint(&text, *p.BlockingTransactions)
			}
			fmt.Fprintln(&text, p.Name, p.Period, p.Deadline, p.Priority, p.Execution, p.Transactions, p.Blocking,
				p.Sporadic, p.Source)
		}
	}
	return text.String()
}

const cleanSheet = "Partition,Execution (ms),Transactions,Note\nFührung,2.5,90000,x\nb,4.125,1234567,\n"

func TestSheetsAsSpreadsheetsSaveThem(t *testing.T) {
	want := "Führung  -1 0ms 0ms 2.5ms 90000 false 0 \nb  -1 0ms 0ms 4.125ms 1234567 false 0 \n"
	semicolons, tabs := edit(t, cleanSheet, ",", ";"), edit(t, cleanSheet, ",", "\t")
	microseconds := edit(t, cleanSheet, "(ms)", "(µs)", "2.5", "2500", "4.1", "41")
	for name, text := range map[string]string{
		"clean":           cleanSheet,
		"byte-order mark": "\uFEFF" + cleanSheet,
		"Unicode text":    "\xFF\xFE" + encoded(t, utf16LE, edit(t, tabs, "\n", "\r\n")),
		"Windows-1252":    encoded(t, charmap.Windows1252, microseconds),
		"old Mac":         edit(t, cleanSheet, "\n", "\r"),
		"semicolons":      semicolons,
		"sep=":            "sep=;\n" + semicolons,
		"decimal commas":  edit(t, semicolons, ".", ",", "1234567", "1.234.567", "90000", "90\u202F000"),
		"quoted commas":   edit(t, cleanSheet, "2.5", `"2,5"`, "4.125", `"4,125"`),
		"title":           "Workloads \"rev. B\", by partition\nExported,revision,3,\n\n,,,\n" + cleanSheet,
		"empty rows":      edit(t, cleanSheet, "\nb", "\n\n  \n,,,\n,,,a note\nb") + ",,,\n",
		"units in cells":  edit(t, cleanSheet, " (ms)", "", "2.5", "2.5 ms", "4.125", "4125us"),
		"another unit":    edit(t, cleanSheet, "4.125", "4125 µs"),
		"loose heading":   edit(t, cleanSheet, "Partition", " PARTITION ", "Execution (ms)", "\"execution\n[MS]\""),
		"unit as a word":  edit(t, cleanSheet, " (ms)", "_ms"),
		"exponents":       edit(t, cleanSheet, "2.5", "2.50E+00", "90000", "9e4"),
		"spaces":          edit(t, cleanSheet, ",", ", "),
		"short rows":      edit(t, cleanSheet, ",x", "", ",\n", ""),
		"decomposed":      edit(t, cleanSheet, "ü", "u\u0308"),
		"similar notes":   edit(t, cleanSheet, "Note", "Execution last week,Partition ID,Data source,Score card"),
		"another order":   "Transactions\t\tExecution [us]\tPartition\n90000\t\t2500\tFührung\n1234567\t\t4125\tb",
	} {
		input, err := load(withSheet(text)...)
		if err != nil || figuresOf(input.Timing) != want || len(input.Module.Remarks) > 0 {
			t.Errorf("%s: %v, %+v", name, err, input.Timing)
		}
	}
}

const processSheet = `Partition,Process,Schedule,Core,Period (ms),Deadline (ms),Priority,Execution (ms),Transactions,` +
	`Blocking (us),Blocking transactions,Sporadic,Background,Best effort,Budget,Source
a,draw,,1,40,30,10,3,900,5,7,FALSE,,FALSE,,Measured on the rig
b,,day,,,,,,,,,,,WAHR,12,
a,,,1,20,15,,,,,,FALSE,,,4,
a,poll,,1,7,-,11,1,20,,,yes,,,,
a,log,,1,,,0,,,,,,x,,,
c,only,,,20,,1,1,2,,,,,,,
`

func TestASheetSaysWhatElementsSay(t *testing.T) {
	elements := edit(t, sheetTiming, `<Workloads File="w.csv"/>`, `
		<Workload Partition="b" Schedule="day" BestEffort="true" Budget="12"/>
		<Workload Partition="a" Core="1" Period="20ms" Deadline="15ms" Budget="4">
		  <Process Name="draw" Period="40ms" Deadline="30ms" Priority="10" Execution="3ms" Transactions="900"
		    Blocking="5us" BlockingTransactions="7" Source="Measured on the rig"/>
		  <Process Name="poll" Period="7ms" Priority="11" Execution="1ms" Transactions="20" Sporadic="true"/>
		  <Process Name="log" Priority="0" Background="true"/>
		</Workload>
		<Workload Partition="c">
		  <Process Name="only" Period="20ms" Priority="1" Execution="1ms" Transactions="2"/>
		</Workload>`)
	input := mustLoad(t, withSheet(processSheet)...)
	want := figuresOf(mustLoad(t, "m.xml", plain, "m.timing.xml", elements).Timing)
	if got := figuresOf(input.Timing); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
	draw, poll := input.Timing.Workloads[1].Processes[0], input.Timing.Workloads[1].Processes[1]
	if poll.Position.String() != "w.csv:5:1" || poll.Position.Excerpt() != "a,poll,,1,7,-,11,1,20,,,yes,,,," {
		t.Errorf("the row is at %v: %s", poll.Position, poll.Position.Excerpt())
	}
	if !draw.Source.IsMeasured() || poll.Source.IsMeasured() || input.Sources[2].Path != "w.csv" {
		t.Errorf("sources: %q, %q, %v", draw.Source, poll.Source, input.Sources)
	}
}

func TestSheetFaultsNameTheRowAndTheCause(t *testing.T) {
	clean := func(pairs ...string) string { return edit(t, cleanSheet, pairs...) }
	const bySchedule = "Partition,Schedule,Deadline (ms),Execution (ms),Transactions\n"
	processes := func(pairs ...string) string { return edit(t, processSheet, pairs...) }
	for want, text := range map[string]string{
		`w.csv:2:1: Transactions "12.000" is ambiguous`:    clean("90000", "12.000"),
		`w.csv:2:1: Transactions "12,000" is ambiguous`:    clean("90000", `"12,000"`),
		`w.csv:3:1: Execution "4.125" is ambiguous`:        clean(",", ";", "2.5", "2"),
		`w.csv:3:1: Execution "4,125" is ambiguous`:        clean("4.125", `"4,125"`),
		`Transactions="90.5" is not a whole number`:        clean("90000", "90.5"),
		`Transactions "9.00.0" is not a number`:            clean("90000", "9.00.0"),
		`Execution "#DIV/0!" is not a number`:              clean("2.5", "#DIV/0!"),
		`Execution "-2" is negative`:                       clean("2.5", "-2"),
		`Execution "2.5 min" has a unit that is not`:       clean("2.5", "2.5 min"),
		`Execution "2.5" has no unit`:                      clean(" (ms)", ""),
		`w.csv:2:1: the row for "Führung" has no Execut`:   clean("2.5", ""),
		`w.csv:3:1: the row has Execution "4.125ms" but`:   clean("\nb", "\n"),
		"w.csv:2:1: the row has 5 cells":                   clean("2.5", "2,5", ",x", ","),
		"give every column a name":                         clean(",x", ";x;y", ",", ";"),
		"w.csv:2:1: a cell has a stray or unclosed":        clean(",x", `,"x`),
		"w.csv:2:1: a quoted cell runs on":                 clean(",x", `,"x`, "67,", `67,y"`),
		"w.csv:2:1: this row holds units":                  clean("Note\n", "Note\n,ms,,\n"),
		"w.csv:1:1: this row lies above the heading":       "c,1,2,\n" + cleanSheet,
		`"Dedline (ms)" is not read, but is nearly Dead`:   clean("Note", "Dedline (ms)"),
		`"Relative deadline" is not read`:                  clean("Note", "Relative deadline"),
		`"Partiton" is not read, but is nearly Partitio`:   clean("Partition", "Partiton"),
		"Execution heads both column 2 and column 4":       clean("Note", "execution [us]"),
		`unit of the column "Execution (cycles)"`:          clean("(ms)", "(cycles)"),
		`"Transactions (k)" holds plain numbers`:           clean("Transactions", "Transactions (k)"),
		"no line among its first 100 is a heading":         "a,1,2\n",
		"w.csv: the sheet is empty":                        "\n",
		"w.csv: it is an .xlsx, .xls or .ods workbook":     "PK\x03\x04\x14\x00\xFF",
		"exceeds the limit of 200000 rows":                 cleanSheet + strings.Repeat("c,1,2\n", 200_000),
		"exceeds the limit of 4000000 cells":               cleanSheet + strings.Repeat(",", 4_000_000),
		"exceeds the limit of 1024 columns":                clean("Note", strings.Repeat(",", 1024)),
		`Sporadic "maybe" is neither true nor false`:       processes("yes", "maybe"),
		"w.csv:4:1: Priority is for a process":             processes("20,15,,", "20,15,3,"),
		"w.csv:2:1: Budget is for the whole partition":     processes(",,Measured", ",9,Measured"),
		`"a" has both totals and processes`:                processes("20,15,,", "20,15,,1"),
		`w.csv:5:1: process "draw" is given twice`:         processes("poll", "draw"),
		`its process "only" at w.csv:7:1 would be left`:    processSheet + "c,more,day,0,20,,1,1,2\n",
		`its Deadline at w.csv:2:1 would be left out`:      bySchedule + "10,,5,1,1\nFührung,day,,1,1\n",
		`Execution "12.500" is ambiguous`:                  clean("(ms)", "(us)", "2.5", "12.500", "4.125", "4"),
		`Execution "1.250" is ambiguous`:                   clean("2.5", "1.250", "4.125", "4", "1234567", "1.234.567"),
		`"Time capacity (ms)" is not read, but is near`:    clean("Note", "Time capacity (ms)"),
		"w.csv:1:1: Deadline stands above the heading":     ",,,Deadline (ms)\n" + clean("Note", ""),
		"w.csv:1:1: Period stands above the heading":       ",,,Period\n,,,\n" + clean("Note", "ms"),
		`"Time (deadline)" is not read`:                    clean("Note", "Time (deadline)"),
		`"DEADLINEMS" is not read`:                         clean("Note", "DEADLINEMS"),
		`"Max time capacity" is not read`:                  clean("Note", "Max time capacity"),
		"w.csv:2:1: this row lies above the heading":       "Version,2\na,,,,,15\n" + processSheet,
		"w.csv:3:1: a quoted cell runs on":                 processes("WAHR,12,", "WAHR,12,\"5 in\na,,,,,15,\""),
		"w.csv:2:1: the row is longer than that on line 3": clean("90000,x", "90,000", "67,", "67"),
	} {
		wantError(t, want, withSheet(text)...)
	}
	wantError(t, "w.xlsx: an .xlsx workbook is not read; save its sheet as CSV",
		"m.xml", plain, "m.timing.xml", edit(t, sheetTiming, "csv", "xlsx"), "w.xlsx", "PK")
	wantError(t, "m.timing.xml:3:3: cannot read w.csv", "m.xml", plain, "m.timing.xml", sheetTiming)
}

func TestColumnsThatLookLikeTimingDataAreNamed(t *testing.T) {
	text := edit(t, cleanSheet, "Note", "Jitter (us),Owner,,D", ",x", ",1,x,7,1ms", "67,", "67,,,,")
	remarks := mustLoad(t, withSheet(text)...).Module.Remarks
	if len(remarks) != 1 || !strings.HasSuffix(remarks[0].Message, `"Jitter (us)", number 6 and "D"`) {
		t.Errorf("remarks = %+v", remarks)
	}
}

const (
	board    = `<Platform xmlns="urn:a653verify:timing:1" RegulationPeriod="2ms" TransactionLatency="50ns"/>`
	platform = `<Platform RegulationPeriod="1ms" TransactionLatency="50ns"/>`
)

func include(href string) string {
	return `<xi:include xmlns:xi="http://www.w3.org/2001/XInclude" href="` + href + `"/>`
}

func TestTimingDataIncludesAPlatformAndMasters(t *testing.T) {
	shared := edit(t, sheetTiming, platform, include("boards/a.xml")+include("boards/dma.xml"))
	others := []string{"boards/a.xml", board, "boards/dma.xml", `<Master Name="dma"/>`, "w.csv", cleanSheet}
	for _, files := range [][]string{{"m.xml", plain, "m.timing.xml", shared}, {"m.xml", embed(t, shared)}} {
		input := mustLoad(t, append(files, others...)...)
		got := input.Timing
		if got.Platform.RegulationPeriod != 2*Millisecond || len(got.Masters) != 1 || len(input.Module.Remarks) > 0 {
			t.Errorf("timing = %+v, remarks = %v", got, input.Module.Remarks)
		}
		moved, err := got.At("out/t.xml").WithIntervals(planned)
		text := string(moved)
		if err != nil || !strings.Contains(text, `href="../boards/a.xml"`) || !strings.Contains(text, `"../w.csv"`) {
			t.Errorf("%v, moved as\n%s", err, text)
		}
	}
	files := []string{"m.xml", plain, "w.csv", cleanSheet, "a.xml", board, "b.xml", `<Waiver Rule="r" Reason="x"/>`}
	fallback := edit(t, include("lost.xml"), "/>", "><xi:fallback/></xi:include>")
	for want, part := range map[string]string{
		"<Platform> is given twice":    include("a.xml"),
		"<Timing> includes a <Waiver>": include("b.xml"),
		"cannot include lost.xml":      fallback,
	} {
		wantError(t, want, append(files, "m.timing.xml", edit(t, sheetTiming, platform, platform+part))...)
	}
}

func FuzzSheet(f *testing.F) {
	f.Add(cleanSheet)
	f.Add(processSheet)
	f.Add("sep=;\r\ntitle\r\nPartition;Execution [us];Transactions\r\n'=a;1.234,5;\"12 000\"\r\n")
	f.Fuzz(func(t *testing.T, text string) {
		input, err := load(withSheet(text)...)
		if err != nil {
			return
		}
		for _, w := range input.Timing.Workloads {
			if w.Partition == "" || w.Position.Line < 2 || w.Position.Excerpt() == "" {
				t.Errorf("%+v has no partition or no row", w)
			}
		}
	})
}
