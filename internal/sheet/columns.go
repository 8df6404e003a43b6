package sheet

import "strings"

// Column is one that is read. Its name is that of the timing file's attribute, but for Process.
type Column string

// The columns.
const (
	Partition            Column = "Partition"
	Process              Column = "Process"
	Schedule             Column = "Schedule"
	Core                 Column = "Core"
	Execution            Column = "Execution"
	Transactions         Column = "Transactions"
	Period               Column = "Period"
	Deadline             Column = "Deadline"
	Priority             Column = "Priority"
	Blocking             Column = "Blocking"
	BlockingTransactions Column = "BlockingTransactions"
	Sporadic             Column = "Sporadic"
	Background           Column = "Background"
	BestEffort           Column = "BestEffort"
	Budget               Column = "Budget"
	Source               Column = "Source"
)

// kind is what the cells of a column hold.
type kind int

const (
	names kind = iota
	times
	counts
	switches
)

var kinds = map[Column]kind{
	Partition: names, Process: names, Schedule: names, Source: names,
	Execution: times, Period: times, Deadline: times, Blocking: times,
	Core: counts, Transactions: counts, Priority: counts, BlockingTransactions: counts, Budget: counts,
	Sporadic: switches, Background: switches, BestEffort: switches,
}

// placedColumn is a column of one sheet.
type placedColumn struct {
	name  Column
	index int
	unit  string // of its times, if the heading gives one
}

func (c placedColumn) holdsNumbers() bool { return kinds[c.name] == times || kinds[c.name] == counts }

// in returns its cell, which a short record lacks.
func (c placedColumn) in(cells []string) string {
	if c.index >= len(cells) {
		return ""
	}
	return strings.TrimSpace(cells[c.index])
}

// timeUnits gives a timing file's spelling of each.
var timeUnits = map[string]string{
	"s": "s", "sec": "s", "secs": "s", "second": "s", "seconds": "s",
	"ms": "ms", "msec": "ms", "millisecond": "ms", "milliseconds": "ms",
	"us": "us", "µs": "us", "μs": "us", "usec": "us", "microsecond": "us", "microseconds": "us",
	"ns": "ns", "nsec": "ns", "nanosecond": "ns", "nanoseconds": "ns",
}
