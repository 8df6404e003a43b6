package experiment

import (
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"
	"testing"

	"github.com/a653verify/a653verify/memsched"
)

func meanShares(t testing.TB, s Study) map[Policy]float64 {
	t.Helper()
	points, err := s.Run(context.Background(), nil)
	if err != nil {
		t.Fatal(err)
	}
	means := map[Policy]float64{}
	for _, p := range points {
		means[p.Policy] += float64(p.Schedulable) / float64(s.Sets*len(points)/len(s.Policies))
	}
	return means
}

func TestResultsDoNotDependOnCPUs(t *testing.T) {
	s := Study{Cores: 4, HighRatio: 0.25, Sets: 3, Step: 0.2, Seed: 3, Policies: Policies()}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	one, _ := s.Run(t.Context(), nil)
	runtime.GOMAXPROCS(5)
	if many, err := s.Run(t.Context(), nil); err != nil || len(one) != 25 || !slices.Equal(one, many) {
		t.Errorf("one CPU: %v\nfive: %v, %v", one, many, err)
	}
}

func TestNoPolicyBeatsTheCeilingOrTheSearch(t *testing.T) {
	s, trial := Study{Cores: 4, HighRatio: 0.25, Seed: 1}, newTrial(4)
	var searchAlone int
	for i := range 40 {
		partitions := s.set(0.4+float64(i)/100, i)
		byPaper := trial.schedulable(partitions, Even) || trial.schedulable(partitions, Uneven) ||
			trial.schedulable(partitions, Dynamic)
		bySearch := trial.arrange(partitions)
		if (byPaper || bySearch) && !partitions.ceiling() {
			t.Errorf("set %d is schedulable above the ceiling", i)
		}
		if bySearch && !byPaper {
			searchAlone++
		}
	}
	if searchAlone == 0 || trial.err != nil {
		t.Errorf("search adds %d sets; error %v", searchAlone, trial.err)
	}
}

// The reference steps one period at a time and rebuilds every supply.
func TestDynamicEqualsAPeriodByPeriodRun(t *testing.T) {
	s, trial := Study{Cores: 3, HighRatio: 0.25, Seed: 2}, newTrial(3)
	verdicts := map[bool]int{}
	for i := range 30 {
		partitions := s.set(0.4+float64(i)/100, i)
		reference, met, done := newTrial(3), make([][]memsched.Stretch, 3), 0
		for range frame {
			budgets := reference.share(partitions)
			for core := range partitions {
				state := &reference.cores[core]
				if state.next == partitionsPerCore {
					continue
				}
				met[core] = append(met[core], memsched.Stretch{
					Interval: memsched.Interval{Periods: 1, Budgets: budgets},
					Core:     core,
				})
				supply, err := memsched.NewSupply(platform, met[core])
				if err != nil {
					t.Fatal(err)
				}
				if supply.Fits(partitions[core][state.next], memsched.Periods(len(met[core]))) {
					state.next, met[core], done = state.next+1, nil, done+1
				}
			}
		}
		want := done == 3*partitionsPerCore
		verdicts[want]++
		if trial.dynamic(partitions) != want {
			t.Errorf("set %d: want %t", i, want)
		}
	}
	if len(verdicts) != 2 {
		t.Errorf("only one verdict occurs: %v", verdicts)
	}
}

func TestSetsFollowThePaper(t *testing.T) {
	var high int
	for _, partitions := range (Study{Cores: 8, HighRatio: 0.25}).set(0.6, 0) {
		var slots float64
		for _, w := range partitions {
			slots += float64(w.Execution) + float64(w.Transactions)
			if int64(w.Transactions) >= int64(w.Execution) {
				high++
			}
		}
		if utilization := slots / 128 / 41_666; math.Abs(utilization-0.6) > 1e-5 {
			t.Errorf("a core's utilization is %v", utilization)
		}
	}
	if high != 8 {
		t.Errorf("%d of 32 partitions are memory-intensive, want 8", high)
	}
}

func TestRunStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	s := Study{Cores: 4, Sets: maxSets, Step: 0.01, Policies: Policies()}
	if _, err := s.Run(ctx, func(int, int) { cancel() }); !errors.Is(err, context.Canceled) {
		t.Errorf("error = %v", err)
	}
}

func BenchmarkSchedulableShare(b *testing.B) {
	for _, cores := range []int{4, 8, 12} {
		b.Run(fmt.Sprint(cores, "-cores"), func(b *testing.B) {
			for b.Loop() {
				for policy, mean := range meanShares(b, Study{cores, 0.25, 400, 0.05, 1, Policies()}) {
					b.ReportMetric(mean, string(policy))
				}
			}
		})
	}
}

// BenchmarkPaperStudies runs both studies at the paper's set counts.
func BenchmarkPaperStudies(b *testing.B) {
	for b.Loop() {
		for _, study := range PaperStudies(1, []Policy{Even, Uneven, Dynamic}) {
			meanShares(b, study)
		}
	}
}
