package audit

import "testing"

func TestAnAnswerThatRanOutOfStepsIsNotRemembered(t *testing.T) {
	fits := func(l load, steps int64, remembered map[string]bool) bool {
		line := &timeline{steps: &counter{steps}, fitting: remembered}
		line.Regulator = "time-triggered"
		line.Cores = 2
		line.PeriodSlots = 1000
		return curves{line, []stretch{{periods: 1, budgets: []int64{300, 700}}}, true}.fits(l, 1)
	}
	for l, want := range map[load]bool{{100, 400}: false, {700, 200}: false, {10, 10}: true} {
		for steps := range int64(20) {
			remembered := map[string]bool{}
			fits(l, steps, remembered)
			if got := fits(l, maxSteps, remembered); got != want {
				t.Errorf("%v after a try with %d steps: %t", l, steps, got)
			}
		}
	}
}
