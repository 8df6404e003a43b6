package acceptance

import (
	"fmt"
	"slices"
)

// machine is one partition on core 0 of a small board, slot by slot. It knows
// nothing of the analysis. Whatever is not fixed here, an adversary chooses: when
// a job executes or asks for memory, when it ends early, when it enters a
// critical section, and when the other cores and partitions ask for memory.
type machine struct {
	q         int
	budgets   [][]int          // by regulation period of the frame, then by core
	inWindow  []bool           // by slot of the frame
	release   int              // the slot of the frame at which the partition is released
	processes []machineProcess // the highest priority first
}

type machineProcess struct {
	every, phase int // in frames
	apart        int // if it is sporadic, the least slots between releases
	job          work
	section      work // the longest stretch in which it cannot be preempted
}

type work struct{ execution, transactions int8 }

const (
	mostProcesses = 3
	mostCores     = 3
	nobody        = -1
)

type machineState struct {
	now  int16
	left [mostProcesses]work
	// untilRelease is the slots until a sporadic process can be released again.
	untilRelease [mostProcesses]int8
	section      work // what is left of the holder's
	holder       int8 // the process in a critical section
	// requester is the process whose request is waiting for memory. It stays there
	// until it is served, whoever has the core by then.
	requester int8
	turn      int8 // the core that the arbiter looks at first
	used      [mostCores]int8
}

func (m machine) frame() int { return len(m.inWindow) }

// cycle is the time after which the releases repeat.
func (m machine) cycle() int {
	cycle := m.frame()
	for _, p := range m.processes {
		cycle = max(cycle, p.every*m.frame()) // the periods are powers of two
	}
	return cycle
}

// worstResponses visits every state that can be reached. It returns each
// process's longest response in slots, counting at most its period and one more.
func (m machine) worstResponses() []int {
	cycle := m.cycle()
	worst := make([]int, len(m.processes))
	start := machineState{holder: nobody, requester: nobody}
	seen, open := map[machineState]bool{start: true}, []machineState{start}
	for len(open) > 0 {
		s := open[len(open)-1]
		open = open[:len(open)-1]
		if int(s.now)%m.q == 0 {
			s.used = [mostCores]int8{}
		}
		var choices []machineState
		for _, released := range m.releaseJobs(s, worst) {
			choices = append(choices, m.coreChoices(released)...)
		}
		for _, chosen := range choices {
			for _, next := range m.memoryChoices(chosen) {
				next.now = (next.now + 1) % int16(cycle)
				if !seen[next] {
					seen[next] = true
					open = append(open, next)
				}
			}
		}
	}
	return worst
}

// releaseJobs returns a state for each choice of sporadic releases. It also notes how long
// the unfinished jobs have taken.
func (m machine) releaseJobs(s machineState, worst []int) []machineState {
	all := []machineState{m.releasePeriodicJobs(s, worst)}
	for i, p := range m.processes {
		if p.apart == 0 {
			continue
		}
		for j, s := range all {
			s.untilRelease[i] = max(s.untilRelease[i]-1, 0)
			all[j] = s
			if s.left[i] != (work{}) {
				worst[i] = max(worst[i], p.apart-int(s.untilRelease[i])+1)
			} else if s.untilRelease[i] == 0 {
				s.left[i], s.untilRelease[i] = p.job, int8(p.apart)
				worst[i] = max(worst[i], 1)
				all = append(all, s)
			}
		}
	}
	return all
}

func (p machineProcess) period(frame int) string {
	if p.apart > 0 {
		return fmt.Sprintf(`Period="%dus" Sporadic="true"`, p.apart)
	}
	return fmt.Sprintf(`Period="%dus"`, p.every*frame)
}

func (m machine) releasePeriodicJobs(s machineState, worst []int) machineState {
	cycle := m.cycle()
	for i, p := range m.processes {
		if p.apart > 0 {
			continue
		}
		period := p.every * m.frame()
		age := (int(s.now) + 2*cycle - m.release - p.phase*m.frame()) % period
		if age == 0 {
			if s.left[i] != (work{}) {
				worst[i] = period + 1
			}
			s.left[i] = p.job
		}
		if s.left[i] != (work{}) {
			worst[i] = max(worst[i], age+1)
		}
	}
	return s
}

func (m machine) budget(s machineState, core int) int8 {
	return int8(m.budgets[int(s.now)%m.frame()/m.q][core])
}

func (m machine) hasWindow(s machineState) bool { return m.inWindow[int(s.now)%m.frame()] }

// coreChoices returns what core 0 can do in a slot.
func (m machine) coreChoices(s machineState) []machineState {
	if !m.hasWindow(s) || s.used[0] >= m.budget(s, 0) {
		return []machineState{s}
	}
	return m.runningChoices(s)
}

// runningChoices is for a core that has a window, and that nothing stops.
func (m machine) runningChoices(s machineState) []machineState {
	if s.holder != nobody && s.holder != s.requester && s.section == (work{}) {
		s.holder = nobody
	}
	running := s.holder
	if running == nobody {
		running = int8(slices.IndexFunc(s.left[:], func(w work) bool { return w != work{} }))
	}
	if running == nobody {
		return []machineState{s}
	}
	if running == s.requester {
		return []machineState{s}
	}

	var choices []machineState
	if s.requester != nobody {
		choices = append(choices, s) // it waits behind the request of another
	}
	choices = append(choices, m.jobChoices(s, running)...)
	if s.holder == nobody && m.processes[running].section != (work{}) {
		entered := s
		entered.holder, entered.section = running, m.processes[running].section
		choices = append(choices, m.jobChoices(entered, running)...)
	}
	ended := s
	if s.holder == nobody {
		ended.left[running] = work{}
	}
	ended.holder, ended.section = nobody, work{}
	return append(choices, m.runningChoices(ended)...)
}

// jobChoices lets a job execute for a slot, or issue a request.
func (m machine) jobChoices(s machineState, running int8) []machineState {
	var choices []machineState
	free := s.holder == nobody
	if s.left[running].execution > 0 && (free || s.section.execution > 0) {
		next := s
		next.left[running].execution--
		next.section.execution = max(next.section.execution-1, 0)
		choices = append(choices, next)
	}
	if s.left[running].transactions > 0 && (free || s.section.transactions > 0) && s.requester == nobody {
		next := s
		next.requester = running
		next.section.transactions = max(next.section.transactions-1, 0)
		choices = append(choices, next)
	}
	return choices
}

// memoryChoices serves the first core in turn that asks and has budget left.
func (m machine) memoryChoices(s machineState) []machineState {
	var choices []machineState
	cores := len(m.budgets[0])
	for i := range cores {
		core := (int(s.turn) + i) % cores
		if s.used[core] >= m.budget(s, core) {
			continue
		}
		next := s
		next.used[core]++
		next.turn = int8((core + 1) % cores)
		if core == 0 && s.requester != nobody {
			next.left[s.requester].transactions = max(next.left[s.requester].transactions-1, 0)
			next.requester = nobody
			return append(choices, next)
		}
		if core != 0 || !m.hasWindow(s) {
			choices = append(choices, next)
		}
	}
	return append(choices, s)
}
