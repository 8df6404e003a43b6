package verifier

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/a653verify/a653verify/arinc"
)

func countOf[T ~int | ~int64](n T, noun string) string {
	stem, consonantY := strings.CutSuffix(noun, "ry")
	switch {
	case n == 1:
	case consonantY:
		noun = stem + "ries"
	default:
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}

func listOf(words []string) string {
	const most = 12
	if len(words) > most {
		return strings.Join(words[:most], ", ") + " and " + strconv.Itoa(len(words)-most) + " more"
	}
	if last := len(words) - 1; last > 0 {
		return strings.Join(words[:last], ", ") + " and " + words[last]
	}
	return strings.Join(words, "")
}

func quotedList(names []string) string {
	quoted := make([]string, len(names))
	for i, name := range names {
		quoted[i] = strconv.Quote(name)
	}
	return listOf(quoted)
}

func timesOf(w *arinc.Window) string { return fmt.Sprintf("%v to %v", w.Start, w.End()) }

// Label names the task: the partition, then its core and its process if they
// tell it from others.
func (t *Task) Label() string {
	label := t.Partition.Label()
	if t.Workload != nil && t.Workload.Core != arinc.AnyCore {
		label += " (core " + strconv.Itoa(t.Workload.Core) + ")"
	}
	if t.Process != nil {
		label += " / " + t.Process.Name
	}
	return label
}
