package reports

import (
	_ "embed" // for the scripts
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"text/template"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/list"
	"github.com/a653verify/a653verify/internal/phrase"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier"
)

var (
	//go:embed script/memguard.sh.tmpl
	memguardScript string
	//go:embed script/jailhouse.sh.tmpl
	jailhouseScript string
)

// An unlimited core gets the largest value, which no period reaches.
const (
	memguardLargest  = 1<<31 - 1
	jailhouseLargest = 1<<32 - 1

	memguardLongestList = 255 // bytes, before the newline
)

// scriptView holds nothing of the user's but the file's name, which stays on its line.
type scriptView struct {
	File     string
	PeriodUs int64
	Cores    []scriptCore
	List     string // of all values
}

type scriptCore struct {
	Number        int
	Budget, Value string
}

// RegulatorScript writes a shell script that programs MemGuard or Jailhouse with the
// budgets under which a module has passed.
func RegulatorScript(w io.Writer, m *verifier.Module) error {
	if err := CanExport(m); err != nil {
		return err
	}
	if m.Status != verifier.Passed || !m.SpansChecked() {
		return fmt.Errorf("%s does not pass, so its budgets are not exported", m.File)
	}
	p := m.Platform
	budgets := m.Schedules[0].Memory[0].Budgets
	for _, s := range m.Schedules {
		if !slices.Equal(s.Memory[0].Budgets, budgets) {
			return fmt.Errorf("%s: schedules %q and %q have different budgets, and a script sets them once; "+
				"give all the same, or let plan find them with --out", m.File, m.Schedules[0].Label(), s.Label())
		}
	}
	view := scriptView{File: visible(m.File), PeriodUs: int64(p.RegulationPeriod / arinc.Microsecond)}
	for core, budget := range budgets {
		value := strconv.FormatInt(valueFor(p.Regulator, budget), 10)
		view.Cores = append(view.Cores, scriptCore{core, phrase.Budget(budget), value})
	}
	view.List = strings.Join(list.Map(view.Cores, func(c scriptCore) string { return c.Value }), " ")
	source := jailhouseScript
	if p.Regulator == arinc.MemGuard {
		source = memguardScript
	}
	if p.Regulator == arinc.MemGuard && len(view.List) > memguardLongestList {
		return fmt.Errorf("%s: the budgets take %d characters, which exceeds MemGuard's limit of %d; limit more cores",
			m.File, len(view.List), memguardLongestList)
	}
	return template.Must(template.New("script").Parse(source)).Execute(w, view)
}

// CanExport says why a module's regulator cannot be programmed by a script, if it cannot.
func CanExport(m *verifier.Module) error {
	if m.Platform == nil || m.Platform.Platform == nil {
		return fmt.Errorf("%s has no timing data, and so no budgets", m.File)
	}
	p := m.Platform
	switch {
	case p.Regulator != arinc.MemGuard && p.Regulator != arinc.Jailhouse:
		return fmt.Errorf(`%v: there is no script for Regulator=%q; name "memguard" or "jailhouse" if the board has it`,
			p.Position, p.Regulator)
	case p.RegulationPeriod%arinc.Microsecond != 0 || p.RegulationPeriod > arinc.Second:
		return fmt.Errorf("%v: %s cannot be set to a RegulationPeriod of %v; give whole microseconds, up to a second",
			p.Position, p.Regulator, p.RegulationPeriod)
	}
	return nil
}

// valueFor allows for Jailhouse, which stops a core one event after the value.
func valueFor(regulator arinc.Regulator, budget memsched.Transactions) int64 {
	if regulator == arinc.MemGuard {
		return min(int64(budget), memguardLargest)
	}
	return min(int64(budget)-1, jailhouseLargest)
}
