// Package phrase has the wording that messages and reports share.
package phrase

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Count writes a number with its noun: "1 entry", "2 entries".
func Count[T ~int | ~int64](n T, noun string) string {
	stem, endsInRy := strings.CutSuffix(noun, "ry")
	switch {
	case n == 1:
	case endsInRy:
		noun = stem + "ries"
	case strings.HasSuffix(noun, "s"):
		noun += "es"
	default:
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}

// MostPlaces is how many of one finding's places are described.
const MostPlaces = 1000

// And lists words: "a, b and c". Past a dozen, it counts the rest.
func And(words []string) string {
	const most = 12
	if len(words) > most {
		return strings.Join(words[:most], ", ") + " and " + strconv.Itoa(len(words)-most) + " more"
	}
	return list(words, " and ")
}

// Or lists choices: "a, b or c".
func Or(choices []string) string { return list(choices, " or ") }

func list(words []string, beforeLast string) string {
	if last := len(words) - 1; last > 0 {
		return strings.Join(words[:last], ", ") + beforeLast + words[last]
	}
	return strings.Join(words, "")
}

// Quoted is And for names.
func Quoted(names []string) string {
	quoted := make([]string, len(names))
	for i, name := range names {
		quoted[i] = strconv.Quote(name)
	}
	return And(quoted)
}

// Short keeps a very long value from flooding a message.
func Short(text string) string {
	const longest = 120
	if len(text) <= longest {
		return text
	}
	return strings.ToValidUTF8(text[:longest], "") + "…"
}

// Unlimited is the word for a budget that is the largest number.
const Unlimited = "unlimited"

// Budget writes one as a timing file does.
func Budget[T ~int64](budget T) string {
	if budget == math.MaxInt64 {
		return Unlimited
	}
	return strconv.FormatInt(int64(budget), 10)
}
