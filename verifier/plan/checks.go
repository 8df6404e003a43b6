package plan

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/verifier"
)

const mostHeadroom = 1000 // percent

func (r Request) check(platform *verifier.Platform) error {
	if _, err := parseShape(string(cmp.Or(r.Shape, Table))); err != nil {
		return err
	}
	regulator := platform.Regulator
	switch {
	case r.Rearrange && r.ModuleOut == "":
		return errors.New("--rearrange writes a new module; name its file with --resize")
	case r.Headroom != nil && r.Maximise:
		return errors.New("--headroom and --maximise each say how much headroom to look for; leave one of them out")
	case r.Headroom != nil && !isPercentage(*r.Headroom):
		return fmt.Errorf("a headroom of %v%% is out of range; give one from 0 to %d", *r.Headroom, mostHeadroom)
	case regulator == arinc.NoRegulator && r.Shape != "":
		return fmt.Errorf(`%v: there are no budgets to plan under Regulator="none"; leave out --budgets`,
			platform.Position)
	case regulator == arinc.NoRegulator && r.ModuleOut == "":
		return fmt.Errorf(`%v: there are no budgets to plan under Regulator="none"; `+
			"let windows move with --resize, or see with --compare what a regulator would do", platform.Position)
	case regulator.IsFreeRunning() && cmp.Or(r.Shape, Constant) != Constant:
		return fmt.Errorf("%v: a %s regulator has constant budgets, and cannot follow --budgets %s; leave that out",
			platform.Position, regulator, r.Shape)
	}
	return nil
}

func isPercentage(headroom float64) bool { return headroom >= 0 && headroom <= mostHeadroom }

func checkInput(m *verifier.Module) error {
	switch {
	case m.Status == verifier.Unreadable:
		return m.Errors
	case m.Platform == nil:
		return fmt.Errorf("%s: there is no timing data to plan from; "+
			"run `a653verify init`, and fill in the file that it writes", m.File)
	}
	return nil
}

func checkAnalysed(m *verifier.Module) error {
	if m.SpansChecked() {
		return nil
	}
	return &Failure{Reason: "the module has errors that stop the analysis; mend them first", Findings: failing(m)}
}
