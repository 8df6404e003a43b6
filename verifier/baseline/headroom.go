package baseline

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/list"
	"github.com/a653verify/a653verify/internal/stored"
	"github.com/a653verify/a653verify/verifier"
)

// Headroom is that of a partition or a process in a schedule. A figure is empty where there is none.
type Headroom struct {
	Schedule, Task string
	Before, After  string
}

type taskKey struct{ file, schedule, task string }

// taskHeadroom is one side of a [Headroom].
type taskHeadroom struct {
	taskKey
	figure string
}

func headroomIn(m stored.Module) []taskHeadroom {
	var all []taskHeadroom
	for _, s := range m.Schedules {
		for _, w := range s.Workloads {
			add := func(process, figure string) {
				key := taskKey{schedule: s.Label(), task: stored.TaskLabel(w.Partition, w.Core, process)}
				all = append(all, taskHeadroom{key, figure})
			}
			if len(w.Processes) == 0 {
				add("", w.Headroom)
			}
			for _, p := range w.Processes {
				add(p.Name, p.Headroom)
			}
		}
	}
	return all
}

func (b *Baseline) compareHeadroom(
	before *stored.Module, now stored.Module, m *verifier.Module,
) (rows []Headroom, isSpare bool) {
	old, current := headroomIn(*before), headroomIn(now)
	isSpare = b.spare != nil && len(old) > 0
	if isSpare {
		for i, h := range old {
			old[i].figure = b.spare[taskKey{before.File, h.schedule, h.task}]
		}
		current = spareIn(m)
	}
	for was, is := range list.Paired(old, current, func(h taskHeadroom) taskKey { return h.taskKey }) {
		key, none := cmp.Or(is, was).taskKey, &taskHeadroom{}
		rows = append(rows, Headroom{key.schedule, key.task, cmp.Or(was, none).figure, cmp.Or(is, none).figure})
	}
	return rows, isSpare
}

const misses = "misses"

func spareIn(m *verifier.Module) []taskHeadroom {
	var all []taskHeadroom
	for _, s := range m.Schedules {
		for _, t := range s.Tasks {
			least := leastSpare{}
			for _, a := range t.Activations {
				least.add(a.Passed, int64(a.Spare.Execution))
			}
			figure := least.text(m.Platform.TransactionLatency.Nanoseconds())
			all = append(all, taskHeadroom{taskKey{schedule: s.Label(), task: t.Label()}, figure})
		}
	}
	return all
}

// leastSpare is the least spare execution among a task's activations.
type leastSpare struct {
	slots         int64
	isSet, misses bool
}

func (l *leastSpare) add(passed bool, slots int64) {
	l.misses = l.misses || !passed
	if !l.isSet || slots < l.slots {
		l.slots = slots
	}
	l.isSet = true
}

// text rounds down to a nanosecond.
func (l *leastSpare) text(slotNanoseconds string) string {
	const longest = 250
	if l.misses {
		return misses
	}
	if len(slotNanoseconds) > longest || strings.Trim(slotNanoseconds, "0123456789.") != "" {
		return ""
	}
	time, ok := new(big.Rat).SetString(slotNanoseconds)
	if !ok {
		return ""
	}
	time.Mul(time, big.NewRat(l.slots, 1))
	return "+" + arinc.Duration(new(big.Int).Quo(time.Num(), time.Denom()).Int64()).String()
}

// spareExecution is for a report of a release that stored no headroom, and nil for any other.
func spareExecution(report *stored.Report, raw []byte) (map[taskKey]string, error) {
	for _, m := range report.Modules {
		if slices.ContainsFunc(headroomIn(m), func(h taskHeadroom) bool { return h.figure != "" }) {
			return nil, nil
		}
	}
	var document struct {
		Modules []struct {
			Schedules []struct {
				Activations []struct {
					Partition, Process, Verdict string
					Core                        *int
					SpareSlots                  int64
				}
			}
		}
	}
	if err := json.Unmarshal(raw, &document); err != nil {
		return nil, fmt.Errorf("its activations are damaged: %w; write it again with verify --json", err)
	}
	spare := map[taskKey]string{}
	for i, m := range report.Modules {
		least := map[taskKey]*leastSpare{}
		for j, s := range m.Schedules {
			for _, a := range document.Modules[i].Schedules[j].Activations {
				key := taskKey{m.File, s.Label(), stored.TaskLabel(a.Partition, a.Core, a.Process)}
				least[key] = cmp.Or(least[key], &leastSpare{})
				least[key].add(a.Verdict == "pass", a.SpareSlots)
			}
		}
		for key, l := range least {
			spare[key] = l.text(cmp.Or(m.Platform, &stored.Platform{}).Latency)
		}
	}
	return spare, nil
}
