package reports

import (
	"fmt"
	"io"
	"strings"

	"github.com/a653verify/a653verify/internal/phrase"
	"github.com/a653verify/a653verify/verifier"
)

// GitHub shows no more than this.
const (
	annotationsPerLevel = 10
	annotationLength    = 4000
)

var (
	messageEscaper  = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A")
	propertyEscaper = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A", ":", "%3A", ",", "%2C")
)

// Annotations writes GitHub Actions workflow commands for the worst findings that are
// not accepted: as many as a step can show.
func Annotations(w io.Writer, r *verifier.Result, o Options) error {
	levels := map[verifier.Severity]string{
		verifier.Error:   "error",
		verifier.Warning: "warning",
		verifier.Note:    "notice",
	}
	counts := map[string]int{}
	var text strings.Builder
	var left int
	for _, f := range openFindings(r) {
		level := levels[f.Severity]
		message := Printable(f.Message)
		counts[level]++
		if counts[level] > annotationsPerLevel {
			left++
			continue
		}
		fmt.Fprintf(&text, "::%s file=%s,line=%d,col=%d,title=%s::%s\n",
			level, propertyEscaper.Replace(Printable(o.repositoryPath(f.Position.File))), lineOf(f.Position),
			max(f.Position.Column, 1), propertyEscaper.Replace(f.Rule),
			messageEscaper.Replace(strings.ToValidUTF8(message[:min(len(message), annotationLength)], "")))
	}
	if left > 0 {
		fmt.Fprintf(&text, "%s not annotated, as GitHub shows only %d of each level\n",
			phrase.Count(left, "more finding"), annotationsPerLevel)
	}
	_, err := io.WriteString(w, text.String())
	return err
}
