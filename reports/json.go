package reports

import (
	"io"
	"path/filepath"

	"github.com/a653verify/a653verify/internal/stored"
	"github.com/a653verify/a653verify/verifier"
)

// JSON writes everything that is needed to check the result, in the format of
// docs/report.schema.json.
func JSON(w io.Writer, r *verifier.Result, o Options) error {
	out := newJSONStream(w)
	report := stored.ReportOf(r)
	if o.Baseline != nil {
		report.Baseline = &stored.Input{File: filepath.ToSlash(o.Baseline.File), SHA256: o.Baseline.SHA256}
	}
	out.openObject(report)
	out.openList("modules")
	for _, m := range r.Modules {
		writeJSONModule(out, m)
	}
	out.close("]")
	out.close("}")
	return out.finish()
}

func writeJSONModule(out *jsonStream, m *verifier.Module) {
	module := stored.ModuleOf(m)
	schedules := module.Schedules
	module.Schedules = nil
	out.openObject(module)
	out.openList("schedules")
	for i, schedule := range schedules {
		windows, memory := schedule.Windows, schedule.Memory
		schedule.Windows = nil
		schedule.Memory = nil
		out.openObject(schedule)
		writeJSONList(out, "windows", windows)
		writeJSONList(out, "memorySchedule", memory)
		out.openList("activations")
		total, _ := countActivations(m.Schedules[i])
		for _, t := range m.Schedules[i].Tasks {
			for j := range t.Activations {
				out.item(stored.ActivationOf(m.Platform, &t.Activations[j]), total)
			}
		}
		out.close("]")
		out.close("}")
	}
	out.close("]")
	out.close("}")
}

func writeJSONList[T stored.Window | stored.Interval](out *jsonStream, key string, items []T) {
	out.openList(key)
	for _, item := range items {
		out.item(item, len(items))
	}
	out.close("]")
}
