package reports

import (
	"strconv"
	"strings"
	"unicode"
)

// Printable makes text safe for one line of a terminal or a CI log. It escapes
// control characters, and breaks up what a runner would take for a command.
func Printable(text string) string {
	text = visible(text)
	if strings.HasPrefix(strings.TrimSpace(text), "::") {
		text = strings.Replace(text, "::", `\::`, 1)
	}
	if strings.Contains(text, "##") {
		text = commandBreaker.Replace(text)
	}
	return text
}

var commandBreaker = strings.NewReplacer("##[", `##\[`, "##vso[", `##vso\[`)

// visible spells out characters that would hide or reorder text.
func visible(text string) string {
	if !strings.ContainsFunc(text, isControl) {
		return text
	}
	var escaped strings.Builder
	for _, r := range text {
		if isControl(r) {
			escaped.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		} else {
			escaped.WriteRune(r)
		}
	}
	return escaped.String()
}

func isControl(r rune) bool {
	if r < 0x7F {
		return r < ' '
	}
	return r == unicode.ReplacementChar || unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}
