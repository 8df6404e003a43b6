package verifier

import (
	"fmt"
	"strconv"

	"github.com/a653verify/a653verify/arinc"
)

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
