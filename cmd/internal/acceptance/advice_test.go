package acceptance

import (
	"fmt"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier"
)

// scenario is a module that a test can change as the advice says. Partition "a"
// is the one that is advised. Times are in nanoseconds but for the design's.
type scenario struct {
	design
	air      bool
	platform string
	latency  int            // in nanoseconds
	deadline int            // in microseconds
	tasks    []scenarioTask // one without a name, or processes
	budgets  string
	masters  string
}

type scenarioTask struct {
	name, attributes        string
	execution, transactions int
}

func randomScenario(random *rand.Rand) scenario {
	s := scenario{air: random.IntN(4) == 0, latency: []int{1000, 24, 50_000}[random.IntN(3)]}
	unit := []int{1000, 500, 100}[random.IntN(3)]
	if s.air {
		unit = 2000
	}
	period := []int{12_000, 24_000}[random.IntN(2)]
	s.design = design{cores: 2, frame: 24_000 * (1 + random.IntN(2))}
	a, b := partition{name: "a", period: period}, partition{name: "b", period: period}
	cuts := random.Perm(period/unit + 1)[:6]
	slices.Sort(cuts)
	windows, neighbour := 1+random.IntN(2), random.IntN(2) == 0
	for start := 0; start < s.frame; start += period {
		for i := range windows {
			a.windows = append(a.windows, window{0, start + cuts[2*i]*unit, (cuts[2*i+1] - cuts[2*i]) * unit, i == 0})
		}
		b.windows = append(b.windows, window{1, start + cuts[3]*unit, (cuts[5] - cuts[3]) * unit, true})
		if neighbour {
			b.windows[len(b.windows)-1].core = 0
		}
	}
	if !s.air && a.windows[0].duration > unit {
		a.windows[0].duration -= random.IntN(2) * unit // so that the activations differ
	}
	s.partitions = []partition{a, b}
	s.deadline = period - random.IntN(2)*random.IntN(period/2)
	s.platform = fmt.Sprintf(`RegulationPeriod="1ms" WindowOverhead="%dus" PeriodOverhead="%dus"`,
		random.IntN(2)*random.IntN(200), random.IntN(2)*30)

	room := 1000 * a.declared(s.frame)
	s.tasks = []scenarioTask{{execution: random.IntN(room), transactions: random.IntN(room/s.latency/4 + 1)}}
	if random.IntN(2) == 0 {
		s.tasks = nil
		for i := range 1 + random.IntN(3) {
			k := 1 + random.IntN(4)
			attributes := fmt.Sprintf(`Period="%dus" Deadline="%dus" Priority="%d" Blocking="%dus"`,
				k*period, k*period-random.IntN(2)*random.IntN(period), random.IntN(3), random.IntN(2)*random.IntN(300))
			s.tasks = append(s.tasks, scenarioTask{
				fmt.Sprint("p", i), attributes, random.IntN(k * room / 3),
				random.IntN(2) * random.IntN(k*room/s.latency/10+1),
			})
		}
	}
	s.budgets = s.randomBudgets(random)
	if random.IntN(3) == 0 {
		attributes, elements := randomPlatform(random, 3, 1_000_000/s.latency)
		masters, _, _ := strings.Cut(elements, "<MemorySchedule")
		s.platform = attributes + ` WindowOverhead="20us"`
		s.masters = masters
		s.budgets = strings.TrimPrefix(elements, masters)
	}
	return s
}

func (s scenario) randomBudgets(random *rand.Rand) string {
	share := func() int { return 1 + random.IntN(s.capacity()/2-1) }
	switch random.IntN(6) {
	case 0:
		return fmt.Sprintf(`<MemorySchedule Policy="%s"/>`, []string{"even", "uneven", "dynamic"}[random.IntN(3)])
	case 1:
		return fmt.Sprintf(`<MemorySchedule><Budget Partition="a" Transactions="%d"/>`+
			`<Budget Partition="b" Transactions="%d"/>`+
			`</MemorySchedule>`, share(), share())
	}
	text := "<MemorySchedule>"
	for left := s.frame / 1000; left > 0; {
		length := 1 + random.IntN(left)
		text += fmt.Sprintf(`<Interval Length="%dms" Budgets="%d %d 1"/>`, length, share(), share())
		left -= length
	}
	return text + "</MemorySchedule>"
}

func (s scenario) capacity() int {
	capacity := 1_000_000 / s.latency
	if strings.Contains(s.platform, `PeriodOverhead="30us"`) {
		capacity -= (30_000 + s.latency - 1) / s.latency
	}
	return capacity
}

func (s scenario) verify(t *testing.T) *verifier.Module {
	t.Helper()
	var timing text
	timing.add(`<Timing xmlns="%s"><Platform Cores="3" TransactionLatency="%dns" %s/>%s`,
		arinc.TimingNamespace, s.latency, s.platform, s.masters)
	timing.add(`<Workload Partition="b" Execution="0ms" Transactions="0"/><Workload Partition="a" Deadline="%dus"`,
		s.deadline)
	if s.tasks[0].name == "" {
		timing.add(`Execution="%dns" Transactions="%d"`, s.tasks[0].execution, s.tasks[0].transactions)
	}
	timing.add(">")
	for _, p := range s.tasks {
		if p.name != "" {
			timing.add(`<Process Name="%s" %s Execution="%dns" Transactions="%d"/>`, p.name, p.attributes,
				p.execution, p.transactions)
		}
	}
	timing.add("</Workload>%s</Timing>", s.budgets)
	module := strings.Replace(s.classic(s.air), `TicksPerSecond="10000"`, `TicksPerSecond="500"`, 1)
	return analysed(t, module, timing.String()).Modules[0]
}

func advisedTasks(m *verifier.Module) []*verifier.Task {
	return slices.DeleteFunc(slices.Clone(m.Schedules[0].Tasks), func(t *verifier.Task) bool {
		return t.Partition.Name != "a"
	})
}

func (s scenario) passes(t *testing.T) bool {
	t.Helper()
	return !slices.ContainsFunc(advisedTasks(s.verify(t)), func(t *verifier.Task) bool { return !t.Worst.Passed })
}

// withBudgetsOf writes derived budgets out, as headroom asks.
func (s scenario) withBudgetsOf(m *verifier.Module) scenario {
	if !m.Platform.IsTimeTriggered() {
		return s.withOwnBudget(m, m.Schedules[0].Memory[0].Budgets[0])
	}
	s.budgets = "<MemorySchedule>"
	for _, interval := range m.Schedules[0].Memory {
		s.budgets += fmt.Sprintf(`<Interval Length="%dms" Budgets="%s"/>`, interval.Periods,
			strings.Trim(fmt.Sprint(interval.Budgets), "[]"))
	}
	s.budgets += "</MemorySchedule>"
	return s
}

// withOwnBudget keeps the other cores' constant budgets.
func (s scenario) withOwnBudget(m *verifier.Module, own memsched.Transactions) scenario {
	budgets := m.Schedules[0].Memory[0].Budgets
	list := strings.ReplaceAll(fmt.Sprint(own, budgets[1], budgets[2]), fmt.Sprint(memsched.Unlimited), "unlimited")
	s.budgets = `<MemorySchedule Budgets="` + list + `"/>`
	return s
}

func (s scenario) withTask(index int, change func(*scenarioTask)) scenario {
	s.tasks = slices.Clone(s.tasks)
	change(&s.tasks[index])
	return s
}

// grownBy rounds against the advice.
func grownBy(t *testing.T, margin string) func(*scenarioTask) {
	t.Helper()
	percent, err := strconv.ParseFloat(strings.Trim(margin, ">%"), 64)
	if err != nil {
		t.Fatal(err)
	}
	factor := 1000 + int(math.Round(percent*10))
	return func(task *scenarioTask) {
		task.execution = (task.execution*factor + 999) / 1000
		task.transactions = (task.transactions*factor + 999) / 1000
	}
}

func nanoseconds(t *testing.T, text string) int {
	t.Helper()
	d, err := time.ParseDuration(text)
	if err != nil {
		t.Fatal(err)
	}
	return int(d)
}

var (
	spareAdvice  = regexp.MustCompile(`execution can grow by (\S+), or transactions by (\d+)`)
	budgetAdvice = regexp.MustCompile(`constant budget of at least (\d+)`)
	ownAdvice    = regexp.MustCompile(`give its core a budget of (\d+)`)
	windowAdvice = regexp.MustCompile(`(?:lengthen (its windows|the last of .* period|the last .* within (\S+) .* ` +
		`release) by|start its windows) ([^ ,;]+)`)
)

// withLongerWindows follows the words of the advice.
func (s scenario) withLongerWindows(t *testing.T, advice string) scenario {
	t.Helper()
	match := windowAdvice.FindStringSubmatch(advice)
	by := nanoseconds(t, match[3]) / 1000
	a, b := s.partitions[0], s.partitions[1]
	a.windows, b.windows = slices.Clone(a.windows), slices.Clone(b.windows)
	within, release := a.period, 0
	if match[2] != "" {
		within = nanoseconds(t, match[2]) / 1000
	}
	for i, w := range a.windows {
		if w.marked {
			release = w.start
		}
		followed := i+1 < len(a.windows) && !a.windows[i+1].marked && a.windows[i+1].start < release+within
		switch {
		case match[1] == "":
			a.windows[i].start -= by
		case match[1] != "its windows" && (followed || w.start >= release+within):
			continue
		}
		a.windows[i].duration += by
		if strings.Contains(advice, `at the expense of "b"`) {
			giveWay(b.windows, a.windows[i])
		}
	}
	s.partitions = []partition{a, b}
	return s
}

func giveWay(windows []window, to window) {
	for i, w := range windows {
		start, end := w.start, w.start+w.duration
		if w.core != to.core || end <= to.start || to.start+to.duration <= start {
			continue
		}
		if start < to.start {
			end = to.start
		} else {
			start = to.start + to.duration
		}
		windows[i].start, windows[i].duration = start, end-start
	}
}

func TestAdviceAndHeadroomHoldWhenFollowed(t *testing.T) {
	t.Parallel()
	followed := map[string]int{}
	for seed := range uint64(600 * *thorough) {
		s := randomScenario(rand.New(rand.NewPCG(seed, 6)))
		m := s.verify(t)
		check := func(kind, advice string, changed scenario, want bool) {
			followed[kind]++
			if changed.passes(t) != want {
				t.Errorf("seed %d, %s: following %q does not give %t", seed, kind, advice, want)
			}
		}
		for index, task := range advisedTasks(m) {
			advice, kept := task.Worst.Explain().Advice, s.withBudgetsOf(m)
			if match := spareAdvice.FindStringSubmatch(advice); match != nil {
				transactions, _ := strconv.Atoi(match[2])
				check("execution", advice, kept.withTask(index, func(p *scenarioTask) {
					p.execution += nanoseconds(t, match[1])
				}), true)
				check("transactions", advice, kept.withTask(index, func(p *scenarioTask) {
					p.transactions += transactions
				}), true)
				check("percentage", task.Margin(), kept.withTask(index, grownBy(t, task.Margin())), true)
			}
			if !task.Worst.Passed && task.Margin() != "-100%" {
				for other := range kept.tasks {
					kept = kept.withTask(other, grownBy(t, task.Margin()))
				}
				followed["shrinking"]++
				if !advisedTasks(kept.verify(t))[index].Worst.Passed {
					t.Errorf("seed %d: %s still misses at %s", seed, task.Label(), task.Margin())
				}
			}
			if windowAdvice.MatchString(advice) {
				check("windows", advice, s.withLongerWindows(t, advice), true)
			}
			if match := budgetAdvice.FindStringSubmatch(advice); match != nil {
				budget, _ := strconv.Atoi(match[1])
				check("budget", advice, s.withConstantBudget(budget), true)
				if budget > 1 {
					check("one less", advice, s.withConstantBudget(budget-1), false)
				}
			}
			if match := ownAdvice.FindStringSubmatch(advice); match != nil {
				budget, _ := strconv.Atoi(match[1])
				check("own budget", advice, s.withOwnBudget(m, memsched.Transactions(budget)), true)
			}
			if strings.Contains(advice, "leave its core unlimited") ||
				strings.Contains(advice, "no budget of its own") {
				check("unlimited", advice, s.withOwnBudget(m, memsched.Unlimited),
					strings.Contains(advice, "leave its core"))
			}
			if strings.Contains(advice, "no budget is enough") {
				check("no budget", advice, s.withConstantBudget(s.capacity()-2), false)
			}
		}
	}
	t.Logf("followed: %v", followed)
	for _, kind := range []string{
		"execution", "transactions", "percentage", "shrinking", "windows", "budget", "no budget",
		"own budget", "unlimited",
	} {
		if followed[kind] < 5 {
			t.Errorf("%s was followed only %d times", kind, followed[kind])
		}
	}
}

// withConstantBudget lets the other cores share the rest evenly, which stalls most.
func (s scenario) withConstantBudget(budget int) scenario {
	rest := s.capacity() - budget
	s.budgets = fmt.Sprintf(`<MemorySchedule><Interval Length="1ms" Budgets="%d %d %d"/></MemorySchedule>`,
		budget, rest/2, rest-rest/2)
	return s
}
