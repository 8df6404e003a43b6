package rta

import (
	"fmt"
	"slices"
	"testing"

	"github.com/a653verify/a653verify/memsched"
)

func work(execution memsched.Slots, transactions memsched.Transactions) memsched.Workload {
	return memsched.Workload{Execution: execution, Transactions: transactions}
}

func process(job memsched.Workload, every, priority int64) Process {
	return Process{Job: job, Every: every, Priority: priority, BlockingTransactions: Unstated}
}

var first = Offer{Activations: 1}

func TestLoadCountsTheJobsThatCanComeFirst(t *testing.T) {
	s := Set{WindowOverhead: work(10_000, 0), Processes: []Process{
		process(work(1, 0), 9, 5), process(work(10, 0), 2, 6), process(work(100, 0), 4, 5),
		process(work(1000, 0), 1, 4),
	}}
	for activations, want := range map[int64]memsched.Slots{1: 30_111, 2: 30_111, 3: 30_121, 4: 30_121, 5: 30_231} {
		if got := s.Load(0, Offer{Activations: activations, Windows: 3}); got != work(want, 0) {
			t.Errorf("%d activations: %v, want %d", activations, got, want)
		}
	}
}

func TestLowerProcessesSpendBudget(t *testing.T) {
	for name, c := range map[string]struct {
		blocking      memsched.Slots
		stated, below memsched.Transactions // below is of each of two processes
		want          memsched.Workload
	}{
		"nothing":                  {0, Unstated, 0, work(0, 0)},
		"a waiting request":        {0, Unstated, 7, work(0, 1)},
		"a blocker without memory": {20, Unstated, 0, work(20, 0)},
		"all that they make":       {20, Unstated, 7, work(6, 15)},
		"all that the time holds":  {20, Unstated, 11, work(0, 21)},
		"as stated":                {20, 3, 11, work(17, 4)},
		"stated to be none":        {20, 0, 11, work(20, 1)},
		"stated without a time":    {0, 3, 0, work(0, 4)},
	} {
		lower := process(work(50, c.below), 1, 0)
		s := Set{
			Processes: []Process{
				{Every: 1, Priority: 1, Blocking: c.blocking, BlockingTransactions: c.stated},
				lower,
				lower,
			},
		}
		if got := s.Load(0, first); got != c.want {
			t.Errorf("%s: %v, want %v", name, got, c.want)
		}
	}
}

func TestCheckpointsLeaveOutOnlyWhatAnotherBeats(t *testing.T) {
	s := Set{Processes: []Process{process(work(1, 0), 6, 0), process(work(10, 0), 2, 1)}}
	var offers []Offer
	for i, periods := range []memsched.Periods{0, 2, 2, 3, 3, 3} {
		offers = append(offers, Offer{Activations: int64(i + 1), Periods: periods})
	}
	if got := fmt.Sprint(s.Checkpoints(0, offers)); got != "[{2 {11 0}} {3 {21 0}}]" {
		t.Errorf("checkpoints = %s", got)
	}
}

func TestGrowthRoundsEachJobUp(t *testing.T) {
	s := Set{WindowOverhead: work(7, 0), Processes: []Process{process(work(1001, 1e15), 1, 0)}}
	for growth, want := range map[Growth]memsched.Workload{
		LeastGrowth: work(7, 0), -1: work(1007, 999e12), 1: work(1010, 1001e12), MostGrowth: work(11_018, 11e15),
	} {
		if got := s.GrownLoad(0, Offer{Activations: 1, Windows: 1}, growth); got != want {
			t.Errorf("%d: %v, want %v", growth, got, want)
		}
	}
}

func TestSpareIsSharedAmongAProcesssJobs(t *testing.T) {
	s := Set{Processes: []Process{process(work(1, 1), 3, 1), process(work(1, 1), 1, 2), process(work(1, 1), 1, 0)}}
	got := s.SpareByProcess(0, Offer{Activations: 3}, work(11, 8))
	if want := []memsched.Workload{work(11, 8), work(3, 2), Unbounded}; !slices.Equal(got, want) {
		t.Errorf("spares = %v, want %v", got, want)
	}
}

func TestALowerProcessCanGrowUntilItsBlockingHurts(t *testing.T) {
	unbounded := Unbounded.Transactions
	for _, c := range []struct {
		blocking                   memsched.Slots
		stated, below, spare, want memsched.Transactions
	}{
		{0, Unstated, 0, 0, 0}, {0, Unstated, 0, 1, unbounded}, {0, Unstated, 5, 0, unbounded},
		{9, Unstated, 0, 9, 8}, {9, Unstated, 0, 10, unbounded}, {9, Unstated, 5, 3, 3}, {9, Unstated, 5, 4, unbounded},
		{9, 2, 5, 0, unbounded}, {9, 2, 0, 0, unbounded},
	} {
		subject := Process{Every: 1, Priority: 1, Blocking: c.blocking, BlockingTransactions: c.stated}
		s := Set{Processes: []Process{subject, process(work(1, c.below), 1, 0)}}
		if got := s.SpareByProcess(0, first, work(0, c.spare))[1]; got != work(Unbounded.Execution, c.want) {
			t.Errorf("%+v: %v", c, got)
		}
	}
}

func TestAProcessGrowsNoFurtherThanThoseThatItDelays(t *testing.T) {
	s := Set{Processes: []Process{
		process(work(1, 1), 1, 3), process(work(1, 1), 1, 2), process(work(1, 1), 1, 1), process(work(1, 0), 1, 0),
	}}
	own := []Growth{50, 10, 30, 40}
	if got := s.GrowthByProcess(own); !slices.Equal(got, []Growth{10, 10, 30, 40}) {
		t.Errorf("without blocking: %v", got)
	}
	s.Processes[1].Blocking = 2
	if got := s.GrowthByProcess(own); !slices.Equal(got, []Growth{10, 10, 10, 40}) {
		t.Errorf("with blocking: %v", got)
	}
}

func TestASecondCheckpointNeedsMoreTimeThanTheFirst(t *testing.T) {
	s := Set{Processes: []Process{process(work(1, 0), 2, 1), process(work(1, 0), 1, 2)}}
	if got := s.Checkpoints(0, []Offer{{Activations: 1, Periods: 3}, {Activations: 2, Periods: 3}}); len(got) != 1 {
		t.Errorf("checkpoints = %v", got)
	}
}
