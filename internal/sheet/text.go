package sheet

import (
	"regexp"
	"strings"
)

// notText matches what a spreadsheet would run as a formula, or turn into a number, a date or a
// truth value.
var notText = regexp.MustCompile(`(?i)^(?:[\s=+\-@'＝＋－＠]|[.,($€£]?\d|(?:true|false)$|` +
	`(?:jan|feb|march|mar|april|apr|may|june?|july?|aug|sept?|oct|nov|dec)[ ./-]?\d+$)`)

// identifier matches the numbers that a spreadsheet saves again as they were.
var identifier = regexp.MustCompile(`^(?:0|[1-9]\d{0,8})$`)

// Guarded keeps text text in a spreadsheet, by an apostrophe before it.
func Guarded(text string) string {
	if notText.MatchString(text) && !identifier.MatchString(text) {
		return "'" + text
	}
	return text
}

func unguarded(cell string) string {
	if text, found := strings.CutPrefix(cell, "'"); found && notText.MatchString(text) {
		return text
	}
	return cell
}
