package reports

import (
	"encoding/csv"
	"fmt"
	"io"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/list"
	"github.com/a653verify/a653verify/internal/phrase"
	"github.com/a653verify/a653verify/internal/sheet"
	"github.com/a653verify/a653verify/verifier"
)

// BudgetTable writes a module's memory schedules as CSV for the target's
// regulator: a row for each interval, with each core's budget in events per
// regulation period. Constant budgets of a free-running regulator have no number of
// periods.
func BudgetTable(w io.Writer, m *verifier.Module) error {
	if m.Platform == nil {
		return fmt.Errorf("%s has no timing data, and so no budgets", m.File)
	}
	if m.Platform.Regulator == arinc.NoRegulator {
		return fmt.Errorf("%s has no regulator, and so no budgets", m.File)
	}
	rows := [][]string{{"schedule", "start_ns", "periods", "period_ns"}}
	for core := range m.Platform.Cores {
		rows[0] = append(rows[0], fmt.Sprint("core", core))
	}
	period := m.Platform.RegulationPeriod
	for _, s := range m.Schedules {
		label := sheet.Guarded(visible(s.Label()))
		var start arinc.Duration
		for _, interval := range s.Memory {
			periods := ""
			if m.Platform.IsTimeTriggered() {
				periods = fmt.Sprint(interval.Periods)
			}
			row := []string{label, fmt.Sprint(int64(start)), periods, fmt.Sprint(int64(period))}
			rows = append(rows, append(row, list.Map(interval.Budgets, phrase.Budget)...))
			start += m.Platform.Duration(interval.Periods)
		}
	}
	return csv.NewWriter(w).WriteAll(rows)
}
