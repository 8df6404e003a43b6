package acceptance

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/a653verify/a653verify/reports"
	"github.com/a653verify/a653verify/verifier"
)

// randomPlatform returns the attributes that follow the cores and the latency, and the
// elements for a platform whose period holds q slots.
func randomPlatform(random *rand.Rand, cores, q int) (attributes, elements string) {
	regulator := []string{"free-running", "memguard", "jailhouse", "none", "time-triggered"}[random.IntN(5)]
	attributes = fmt.Sprintf(`Regulator="%s" WindowTransactions="%d"`, regulator, random.IntN(2)*random.IntN(1+q/20))
	if regulator != "time-triggered" && random.IntN(2) == 0 {
		attributes += ` IdleCores="quiet"`
	}
	for i := range random.IntN(3) {
		elements += fmt.Sprintf(`<Master Name="m%d" Transactions="%d" Period="%dus"/>`, i, random.IntN(1+q/8),
			300+random.IntN(4000))
	}
	if random.IntN(8) == 0 {
		elements += `<Master Name="unlimited"/>`
	}
	if regulator == "none" {
		return attributes, elements
	}
	attributes += fmt.Sprintf(` RegulationPeriod="1ms" Overshoot="%d" PeriodOverhead="%dus"`,
		random.IntN(3), random.IntN(2)*30)
	if random.IntN(3) == 0 {
		return attributes, elements +
			fmt.Sprintf(`<MemorySchedule Policy="%s"/>`, []string{"even", "uneven"}[random.IntN(2)])
	}
	var budgets []string
	for range cores {
		budget := fmt.Sprint(1 + random.IntN(q*9/10/cores))
		if regulator != "time-triggered" && random.IntN(4) == 0 {
			budget = "unlimited"
		}
		budgets = append(budgets, budget)
	}
	return attributes, elements + `<MemorySchedule Budgets="` + strings.Join(budgets, " ") + `"/>`
}

var (
	platformElement = regexp.MustCompile(`<Platform Cores="(\d+)" RegulationPeriod="1ms" TransactionLatency="\w+" ` +
		`PeriodOverhead="\w+"`)
	memoryElement = regexp.MustCompile(`(?s)<MemorySchedule>.*</MemorySchedule>`)
)

func randomPlatformModule(seed uint64) (module, timing string) {
	module, timing, random := randomModule(seed)
	cores := int(platformElement.FindStringSubmatch(timing)[1][0] - '0')
	// The second latency leaves a part of a slot in each period.
	latency := []float64{slot, slot * 0.93}[random.IntN(2)]
	attributes, elements := randomPlatform(random, cores, q)
	if strings.Contains(attributes, "free-running") && random.IntN(2) == 0 {
		elements = regexp.MustCompile(`<MemorySchedule.*`).ReplaceAllString(elements, "")
	}
	platform := fmt.Sprintf(`<Platform Cores="%d" TransactionLatency="%.3fus" %s`, cores, latency, attributes)
	timing = platformElement.ReplaceAllString(timing, platform)
	return module, memoryElement.ReplaceAllString(timing, elements)
}

func TestAuditAcceptsEveryTrueReportOfAnyPlatform(t *testing.T) {
	t.Parallel()
	seen := map[string]int{}
	for seed := range uint64(200 * *thorough) {
		module, timing := randomPlatformModule(seed)
		result := analysed(t, module, timing)
		report := render(t, reports.JSON, result)
		if faults := faultsOf(t, report); faults != "" {
			t.Fatalf("seed %d: %s", seed, faults)
		}
		render(t, reports.HTML, result)
		for _, word := range []string{
			`"regulatedStretches"`, `"price"`, `"verdict": "fail"`, `"quietCores"`, `"search"`,
		} {
			seen[word] += min(strings.Count(report, word), 1)
		}
	}
	for word, reports := range seen {
		if reports < 5 {
			t.Errorf("only %d reports have %s", reports, word)
		}
	}
}

func TestAuditNamesAFailureThatWasMadeAPassOnAnyPlatform(t *testing.T) {
	t.Parallel()
	var tried int
	for seed := range uint64(40) {
		module, timing := randomPlatformModule(seed)
		result := analysed(t, module, timing)
		if result.Status() != verifier.Failed || result.Modules[0].Platform.IsTimeTriggered() {
			continue
		}
		report := render(t, reports.JSON, result)
		for _, proof := range []object{
			{"price": "0/1"}, {"price": "1/1"}, {"price": "5/2"},
			{"regulatedStretches": 0}, {"regulatedStretches": 1}, {"regulatedStretches": 3},
			{"regulatedStretches": 1e6},
		} {
			var failures int
			forged := alter(t, report, func(_, _ object, activations []any) {
				for _, item := range activations {
					if a := item.(object); a["verdict"] == "fail" {
						failures++
						a["verdict"] = "pass"
						a["spanNs"] = a["availableNs"]
						maps.Copy(a, proof)
					}
				}
			})
			tried++
			if faults := faultsOf(t, forged); strings.Count(faults, "does not prove") != failures {
				t.Fatalf("seed %d with %v: faults = %s", seed, proof, faults)
			}
		}
	}
	if tried < 50 {
		t.Errorf("only %d forgeries were tried", tried)
	}
}

func TestAuditRejectsAnAlteredPlatform(t *testing.T) {
	report := render(t, reports.JSON, analysed(t, read(t, root+"/testdata/memguard-dma.xml"), ""))
	if !strings.Contains(report, `"version": 2`) || faultsOf(t, report) != "" {
		t.Fatalf("the report is not a true one of version 2: %s", faultsOf(t, report))
	}
	platform := func(name string, value any) func(module, schedule object, activations []any) {
		return func(m, _ object, _ []any) { m["platform"].(object)[name] = value }
	}
	pooled := func(change float64) func(module, schedule object, activations []any) {
		return func(_, _ object, activations []any) {
			for _, item := range activations {
				if stretches, has := item.(object)["regulatedStretches"].(float64); has {
					item.(object)["regulatedStretches"] = max(stretches+change, 0)
				}
			}
		}
	}
	for name, edit := range map[string]func(module, schedule object, activations []any){
		"more overshoot":       platform("overshoot", 400),
		"more for each event":  platform("transactionsPerEvent", 3),
		"more for each window": platform("windowTransactions", 1000),
		"an unlimited master":  platform("masters", []object{{"name": "m"}}),
		"no regulator":         platform("regulator", "none"),
		"aligned periods":      platform("regulator", "time-triggered"),
		"an unknown regulator": platform("regulator", "other"),
		"quiet cores":          func(_, s object, _ []any) { s["quietCores"] = true },
		"other budgets":        func(_, s object, _ []any) { s["budgets"] = []int{100, 100} },
		"too few budgets":      func(_, s object, _ []any) { s["budgets"] = []int{100} },
		"a shorter span": func(_, _ object, a []any) {
			a[0].(object)["spanNs"] = a[0].(object)["spanNs"].(float64) - 1
		},
		"a span in periods": func(_, _ object, a []any) { a[0].(object)["span"] = 1 },
		"fewer regulated":   pooled(-1),
		"more regulated":    pooled(1),
	} {
		if faultsOf(t, alter(t, report, edit)) == "" {
			t.Errorf("%s is accepted", name)
		}
	}
	if faultsOf(t, strings.Replace(report, `"version": 2`, `"version": 1`, 1)) == "" {
		t.Error("it is accepted as version 1")
	}
}
