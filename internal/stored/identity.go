package stored

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/list"
	"github.com/a653verify/a653verify/internal/phrase"
	"github.com/a653verify/a653verify/internal/regular"
	"github.com/a653verify/a653verify/verifier"
)

// These find what stays the same of a finding from one delivery to the next.

const quoted = `"(?:[^"\\]|\\.)*"`

var (
	// A quoted name can hold anything, so these pass over it.
	quotedOrAdvice = regexp.MustCompile(quoted + `|; `)
	quotedOrLine   = regexp.MustCompile(quoted + `|\bline \d+|\S+:\d+:\d+`)
	quotedOrFigure = regexp.MustCompile(quoted + `|\b\d[\w.]*`)

	inSchedule = regexp.MustCompile(` in schedule ` + quoted)
	morePlaces = regexp.MustCompile(` \(and (\d+) more [a-z ]+\)$`)
	moreItems  = regexp.MustCompile(` and \d+ more\b`)
)

// WithoutAdvice returns what a message says of the fault.
func WithoutAdvice(message string) string {
	for _, at := range quotedOrAdvice.FindAllStringIndex(message, -1) {
		if message[at[0]] == ';' {
			return message[:at[0]] + morePlaces.FindString(message)
		}
	}
	return message
}

// Statement is a message taken apart.
type Statement struct {
	// Fault has no advice, line number, schedule or count.
	Fault string
	// Schedule is the phrase that names one, which a module with only one leaves out.
	Schedule string
	Count    int // of its places
}

// StatementOf takes a finding's message.
func StatementOf(message string) Statement {
	fault, places := WithoutAdvice(message), 1
	if more := morePlaces.FindStringSubmatch(fault); more != nil {
		further, _ := strconv.Atoi(more[1]) // too many digits give the most
		places = max(further+1, further)
		fault = strings.TrimSuffix(fault, more[0])
	}
	schedule := inSchedule.FindString(fault)
	return Statement{masked(strings.Replace(fault, schedule, "", 1), quotedOrLine), schedule, places}
}

// IsAbridged reports whether the fault could change without the statement, or its places, showing it.
func (s Statement) IsAbridged() bool {
	return s.Count > phrase.MostPlaces || moreItems.MatchString(s.Fault)
}

// WithoutFigures is the same for a fault that has become worse, or better.
func (s Statement) WithoutFigures() string { return masked(s.Fault, quotedOrFigure) }

// masked replaces what a pattern finds outside quoted names.
func masked(text string, pattern *regexp.Regexp) string {
	return pattern.ReplaceAllStringFunc(text, func(found string) string {
		if strings.HasPrefix(found, `"`) {
			return found
		}
		return "#"
	})
}

// placesOf returns a digest for each place of a finding. Where the message names nothing, the
// source text stands in. That of the module's root would change with every version.
func placesOf(f verifier.Finding, root arinc.Position) []string {
	const digits = 12
	all := append([]verifier.Related{{Position: f.Position, Message: f.Message}}, f.Repeats...)
	context := contextOf(f)
	return list.Map(all, func(place verifier.Related) string {
		fault := StatementOf(place.Message).Fault
		if !strings.ContainsAny(fault, `"<`) && place.Position != root {
			fault += place.Position.Excerpt() + context
		}
		return regular.SHA256(fault)[:digits]
	})
}

func contextOf(f verifier.Finding) string {
	var context strings.Builder
	for _, p := range f.Partitions {
		context.WriteString(strconv.Quote(p.Label()))
	}
	if len(f.Repeats) == 0 { // else they are among the places
		for _, related := range f.Related {
			context.WriteString(related.Position.Excerpt())
		}
	}
	return context.String()
}
