package sheet

import (
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/a653verify/a653verify/internal/phrase"
	"github.com/a653verify/a653verify/internal/spelling"
)

const exampleHeading = "Partition,Execution (ms),Transactions"

// heading is the record that names the columns.
type heading struct {
	record
	columns []placedColumn
}

func (h heading) find(name Column) (placedColumn, bool) {
	at := slices.IndexFunc(h.columns, func(c placedColumn) bool { return c.name == name })
	if at < 0 {
		return placedColumn{}, false
	}
	return h.columns[at], true
}

// label is a cell of the heading, taken apart.
type label struct {
	written string
	words   []string // in lower case, without the unit
	unit    string   // as written, in lower case
}

var (
	bracketed = regexp.MustCompile(`^(.*?)\s*[(\[]\s*(?:in\s+)?([^()\[\]]*?)\s*[)\]]$`)
	wordStart = regexp.MustCompile(`(\p{Ll})(\p{Lu})`)
	// columnNames are in order, so that the nearest of two is always the same.
	columnNames = sortedNames()
)

func sortedNames() []string {
	var all []string
	for _, name := range slices.Sorted(maps.Keys(kinds)) {
		all = append(all, string(name))
	}
	return all
}

func labelOf(cell string) label {
	const longest = 200
	l := label{written: strings.Join(strings.Fields(cell), " ")}
	if len(l.written) > longest {
		return l
	}
	name := norm.NFKC.String(l.written)
	if match := bracketed.FindStringSubmatch(name); match != nil {
		name = match[1]
		l.unit = strings.ToLower(match[2])
	}
	separates := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	l.words = strings.FieldsFunc(strings.ToLower(wordStart.ReplaceAllString(name, "$1 $2")), separates)
	if last := len(l.words) - 1; last > 0 && l.unit == "" && timeUnits[l.words[last]] != "" {
		l.unit = l.words[last]
		l.words = slices.DeleteFunc(l.words[:last], func(word string) bool { return word == "in" })
	}
	return l
}

// column is empty for one that is not read.
func (l label) column() Column {
	joined := strings.Join(l.words, "")
	at := slices.IndexFunc(columnNames, func(name string) bool { return strings.EqualFold(name, joined) })
	if at < 0 {
		return ""
	}
	return Column(columnNames[at])
}

// misspelt returns the column that a label is, or is nearly.
func (l label) misspelt() Column {
	return Column(spelling.Slip(strings.Join(l.words, ""), columnNames))
}

// mentioned returns the columns whose names are among its words, as in "Relative deadline",
// "Time (deadline)" or "DEADLINEMS".
func (l label) mentioned() []Column {
	var all []Column
	words := slices.Concat(l.words, strings.Fields(l.unit))
	for i, word := range words {
		for _, ending := range []string{"", "s", "ms", "us", "ns"} {
			all = append(all, label{words: []string{strings.TrimSuffix(word, ending)}}.column())
		}
		if i > 0 {
			pair := words[i-1 : i+1]
			all = append(all, label{words: pair}.column(), otherNames[strings.Join(pair, " ")])
		}
	}
	all = append(all, otherNames[strings.Join(l.words, " ")])
	return slices.DeleteFunc(all, func(c Column) bool { return c == "" })
}

// otherNames are those that ARINC 653 and its users have for a column.
var otherNames = map[string]Column{
	"time capacity": Deadline, "dl": Deadline, "due": Deadline, "wcet": Execution, "blocked": Blocking,
}

// isHeading wants Partition and another column, each perhaps misspelt.
func isHeading(cells []string) bool {
	named := map[Column]bool{}
	for _, cell := range cells[:min(len(cells), maxColumns)] {
		l := labelOf(cell)
		named[l.misspelt()] = true
		if mentioned := l.mentioned(); len(mentioned) > 0 && mentioned[0] != Partition {
			named[mentioned[0]] = true
		}
	}
	delete(named, "")
	return named[Partition] && len(named) > 1
}

func headingOf(r record) (heading, *Error) {
	h := heading{record: r}
	var others []label
	for index, cell := range r.cells {
		l := labelOf(cell)
		if l.column() == "" {
			others = append(others, l)
		} else if err := h.add(l, index); err != nil {
			return h, err
		}
	}
	for _, l := range others {
		if meant := h.meantBy(l); meant != "" {
			return h, errorOn(r.line, "the column %q is not read, but is nearly %s; name it %[2]s, "+
				"or something else if it is only a note", l.written, meant)
		}
	}
	return h, nil
}

func (h *heading) add(l label, index int) *Error {
	c := placedColumn{name: l.column(), index: index}
	if earlier, taken := h.find(c.name); taken {
		return errorOn(h.line, "%s heads both column %d and column %d; rename one", c.name, earlier.index+1, index+1)
	}
	switch kinds[c.name] {
	case times:
		c.unit = timeUnits[l.unit]
		if c.unit == "" && l.unit != "" {
			return errorOn(h.line, "the unit of the column %q is not known; use s, ms, us or ns", l.written)
		}
	case counts:
		if !slices.Contains([]string{"", "#", "-", "n", "count"}, l.unit) {
			return errorOn(h.line, "the column %q holds plain numbers, so %q could change their meaning; name it %s",
				l.written, phrase.Short(l.unit), c.name)
		}
	case names, switches:
	}
	h.columns = append(h.columns, c)
	return nil
}

// meantBy returns the column that would be lost if a label were passed over. No verdict
// rests on a Source.
func (h heading) meantBy(l label) Column {
	if meant := l.misspelt(); meant != "" && meant != Source {
		return meant
	}
	for _, name := range l.mentioned() {
		if _, present := h.find(name); !present && name != Source {
			return name
		}
	}
	return ""
}

func (h heading) holdsOnlyUnits(cells []string) bool {
	return slices.ContainsFunc(h.columns, func(c placedColumn) bool {
		unit := strings.ToLower(strings.Trim(c.in(cells), "()[]"))
		return kinds[c.name] == times && timeUnits[unit] != ""
	})
}

func (h heading) reads(index int) bool {
	return slices.ContainsFunc(h.columns, func(c placedColumn) bool { return c.index == index })
}
