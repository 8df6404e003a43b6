package experiment

import (
	"errors"
	"slices"

	"github.com/a653verify/a653verify/memsched"
)

// trial decides whether sets are schedulable. It keeps its memory between
// sets, so each goroutine has its own.
type trial struct {
	cores     []coreState
	remaining []memsched.Workload
	err       error
}

type coreState struct {
	supply  memsched.Supply
	next    int              // the partition that is running
	started memsched.Periods // when it began
}

func newTrial(cores int) *trial {
	return &trial{cores: make([]coreState, cores), remaining: make([]memsched.Workload, cores)}
}

func (t *trial) schedulable(s set, policy Policy) bool {
	switch policy {
	case Even:
		each := platform.Capacity() / memsched.Transactions(len(s))
		return t.constant(s, slices.Repeat([]memsched.Transactions{each}, len(s)))
	case Uneven:
		t.restart()
		return t.constant(s, t.share(s))
	case Dynamic:
		return t.dynamic(s)
	case Search:
		return t.schedulable(s, Uneven) || t.schedulable(s, Dynamic) || t.schedulable(s, Even) ||
			s.ceiling() && t.arrange(s)
	default:
		return s.ceiling()
	}
}

func (t *trial) note(err error) {
	if err != nil {
		t.err = err
	}
}

func (t *trial) restart() {
	for i := range t.cores {
		t.cores[i].next = 0
		t.cores[i].started = 0
	}
}

// share applies the paper's heuristic to the partitions that have not ended.
func (t *trial) share(s set) []memsched.Transactions {
	for core, partitions := range s {
		t.remaining[core] = memsched.Workload{}
		for _, w := range partitions[t.cores[core].next:] {
			t.remaining[core] = t.remaining[core].Plus(w, 1)
		}
	}
	budgets, err := memsched.ShareByIntensity(platform, minimumBudget, t.remaining)
	t.note(err)
	return budgets
}

func (t *trial) begin(core int, budgets []memsched.Transactions) *memsched.Supply {
	supply := &t.cores[core].supply
	t.note(supply.Reset(platform, []memsched.Stretch{{Interval: memsched.Interval{Budgets: budgets}, Core: core}}))
	return supply
}

func (t *trial) constant(s set, budgets []memsched.Transactions) bool {
	for core, partitions := range s {
		supply, left := t.begin(core, budgets), frame
		for _, w := range partitions {
			span, ends := supply.Span(w)
			left -= span
			if !ends || left < 0 {
				return false
			}
		}
	}
	return true
}

// dynamic goes from one end of a partition to the next, sharing anew at each.
func (t *trial) dynamic(s set) bool {
	t.restart()
	var now memsched.Periods
	running := len(s)
	for running > 0 {
		budgets := t.share(s)
		firstEnd := frame + 1
		for core := range s {
			state := &t.cores[core]
			if state.next == partitionsPerCore {
				continue
			}
			if state.started == now {
				t.begin(core, budgets)
			} else {
				t.note(state.supply.Switch(now-state.started, budgets, core))
			}
			if w := s[core][state.next]; state.supply.Fits(w, firstEnd-1-state.started) {
				span, _ := state.supply.Span(w)
				firstEnd = state.started + span
			}
		}
		now = firstEnd
		if now > frame {
			return false
		}
		for core := range s {
			state := &t.cores[core]
			if state.next < partitionsPerCore && state.supply.Fits(s[core][state.next], now-state.started) {
				state.next++
				state.started = now
				if state.next == partitionsPerCore {
					running--
				}
			}
		}
	}
	return true
}

func (s set) layout() *memsched.Layout {
	l := &memsched.Layout{
		Platform: platform, Length: frame, MinimumBudget: minimumBudget, Grain: 1, Order: make([][]int, len(s)),
	}
	for core, partitions := range s {
		for _, w := range partitions {
			l.Order[core] = append(l.Order[core], len(l.Blocks))
			l.Blocks = append(l.Blocks, memsched.Block{
				Period: frame,
				Loads:  []memsched.Load{{Core: core, Workload: w}},
			})
		}
	}
	return l
}

func (t *trial) arrange(s set) bool {
	arrangement, err := s.layout().Arrange(1)
	if !errors.Is(err, memsched.ErrNoRoom) {
		t.note(err)
	}
	return arrangement.Growth >= 1
}
