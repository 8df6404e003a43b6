package reports

import (
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

func (t terminal) table(lines [][]string) {
	const widest, textColumns = 48, 2
	widths := make([]int, len(lines[0]))
	for _, cells := range lines {
		for i := range cells {
			cells[i] = Printable(cells[i])
			widths[i] = max(widths[i], min(displayWidth(cells[i]), widest))
		}
	}
	for n, cells := range lines {
		var text strings.Builder
		for i, cell := range cells {
			padding := strings.Repeat(" ", max(widths[i]-displayWidth(cell), 0))
			switch {
			case widths[i] == 0:
			case i == 0 && lines[0][0] == "": // of verdicts
				text.WriteString("  " + t.paint(cell, strings.Replace(cell, string(fails), fails.Word(), 1)) + padding)
			case i < textColumns:
				text.WriteString("  " + cell + padding)
			default:
				text.WriteString("  " + padding + cell)
			}
		}
		if n == 0 {
			t.line(t.paint("aside", text.String()))
		} else {
			t.line(text.String())
		}
	}
}

func displayWidth(text string) int {
	var columns int
	for _, r := range text {
		kind := width.LookupRune(r).Kind()
		switch {
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			columns += 2
		case !unicode.Is(unicode.Mn, r):
			columns++
		}
	}
	return columns
}
