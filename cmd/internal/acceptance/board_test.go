package acceptance

import "slices"

// board is a machine whose regulation periods have any phase, and whose memory has
// other users. Like the machine it knows nothing of the analysis, and it takes only its
// windows and processes from it.
type board struct {
	machine
	regulator  string
	requesters []requester // the cores, then the masters
	cores      int
	overshoot  int
	perEvent   int
	overhead   int   // the first slots of each period, in which a core does nothing
	coreAt     []int // by slot of the frame: the core that has, or last had, the window
	// rivalWindow is core 1's, by slot of the frame, where idle cores are quiet.
	rivalWindow []bool
}

// requester completes at most its budget in each period, where it has one.
type requester struct{ budget, period int }

const noBudget = -1

type boardState struct {
	machineState
	clock [mostCores]int8 // each requester's slot in its period
	// rivalWaits means that quiet core 1 has a request left from its window.
	rivalWaits bool
}

// starts returns a state for every combination of phases.
func (b board) starts() []boardState {
	all := []boardState{{machineState: machineState{holder: nobody, requester: nobody}}}
	for k, r := range b.requesters {
		isAligned := b.regulator == "time-triggered" && k < b.cores
		hasPeriods := r.budget != noBudget || k < b.cores && b.overhead > 0
		if isAligned || !hasPeriods {
			continue
		}
		for _, s := range slices.Clone(all) {
			for phase := 1; phase < r.period; phase++ {
				s.clock[k] = int8(phase)
				all = append(all, s)
			}
		}
	}
	return all
}

func (b board) worstResponses() []int {
	worst := make([]int, len(b.processes))
	open := b.starts()
	seen := map[boardState]bool{}
	for len(open) > 0 {
		s := open[len(open)-1]
		open = open[:len(open)-1]
		var choices []boardState
		for _, s.machineState = range b.releaseJobs(s.machineState, worst) {
			choices = append(choices, b.coreChoices(s)...)
		}
		for _, chosen := range choices {
			for _, next := range b.memoryChoices(chosen) {
				next = b.nextSlot(next)
				if !seen[next] {
					seen[next] = true
					open = append(open, next)
				}
			}
		}
	}
	return worst
}

func (b board) ownCore(s boardState) int { return b.coreAt[int(s.now)%b.frame()] }

func (b board) nextSlot(s boardState) boardState {
	before := b.ownCore(s)
	s.now = (s.now + 1) % int16(b.cycle())
	if b.ownCore(s) != before {
		s.requester = nobody // it asks again on its new core, while the old one is a rival like any
	}
	for k, r := range b.requesters {
		if r.budget == noBudget && b.overhead == 0 {
			continue
		}
		s.clock[k] = (s.clock[k] + 1) % int8(r.period)
		if s.clock[k] == 0 {
			s.used[k] = 0
		}
	}
	return s
}

func (b board) coreChoices(s boardState) []boardState {
	core := b.ownCore(s)
	budget := b.requesters[core].budget
	isStopped := budget != noBudget && int(s.used[core]) >= budget
	if !b.hasWindow(s.machineState) || isStopped || int(s.clock[core]) < b.overhead {
		return []boardState{s}
	}
	var choices []boardState
	for _, running := range b.runningChoices(s.machineState) {
		s.machineState = running
		choices = append(choices, s)
	}
	return choices
}

// hasBudget lets a rival core go as far beyond its budget as it can, and the partition's
// own not at all.
func (b board) hasBudget(s boardState, k int) bool {
	most := b.requesters[k].budget
	if most == noBudget {
		return true
	}
	if k < b.cores && k != b.ownCore(s) {
		most = (most + b.overshoot) * b.perEvent
	}
	return int(s.used[k]) < most
}

// mayAsk is for all but the partition's own requests.
func (b board) mayAsk(s boardState, k int) bool {
	switch {
	case k >= b.cores:
		return true
	case k == b.ownCore(s):
		return b.rivalWindow == nil && !b.hasWindow(s.machineState)
	case b.rivalWindow == nil:
		return true
	}
	return k == 1 && (s.rivalWaits || b.rivalWindow[int(s.now)%b.frame()])
}

// memoryChoices serves the first requester in turn that asks and has budget left.
func (b board) memoryChoices(s boardState) []boardState {
	var choices []boardState
	for i := range b.requesters {
		k := (int(s.turn) + i) % len(b.requesters)
		if !b.hasBudget(s, k) {
			s.rivalWaits = s.rivalWaits && k != 1
			continue
		}
		next := s
		next.turn = int8((k + 1) % len(b.requesters))
		if b.requesters[k].budget != noBudget {
			next.used[k]++
		}
		isOwn := k == b.ownCore(s) && s.requester != nobody
		if isOwn {
			next.left[s.requester].transactions = max(next.left[s.requester].transactions-1, 0)
			next.requester = nobody
		}
		// Core 1 can be left waiting whenever another is served in its window.
		next.rivalWaits = k != 1 && b.rivalWindow != nil && b.mayAsk(s, 1)
		if isOwn || b.mayAsk(s, k) {
			choices = append(choices, next)
		}
		if isOwn {
			return choices
		}
		s.rivalWaits = s.rivalWaits && k != 1 // it has let its turn go by
	}
	s.rivalWaits = false
	return append(choices, s)
}
