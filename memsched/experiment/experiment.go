// Package experiment repeats the study in section VII of "Analysis of Dynamic
// Memory Bandwidth Regulation in Multi-core Real-Time Systems": what share of
// random partition sets is schedulable under each budget policy.
//
// Each core runs four partitions back to back, each for its span under the
// published stall curve. A set is schedulable if every core is done in 128 ms.
package experiment

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
)

// Policy is a way to decide that a set is schedulable.
type Policy string

// The paper's policies, ours, and the bound on them all.
const (
	Even    Policy = "even"
	Uneven  Policy = "uneven"
	Dynamic Policy = "dynamic"
	Search  Policy = "search"
	// Ceiling is no policy but a condition that any budgets must meet.
	Ceiling Policy = "ceiling"
)

// Policies returns all policies.
func Policies() []Policy { return []Policy{Even, Uneven, Dynamic, Search, Ceiling} }

const (
	lowestUtilization  = 0.10
	highestUtilization = 0.90

	maxCores = 64
	maxSets  = 1_000_000
	minStep  = 0.001
)

// Study is one curve for each policy, over utilizations from 0.10 to 0.90.
type Study struct {
	Cores     int
	HighRatio float64 // the share of partitions that are memory-intensive
	Sets      int     // for each utilization
	Step      float64 // between utilizations
	Seed      uint64
	Policies  []Policy
}

// PaperStudies returns the paper's two studies at its set counts: 4, 8 and 12
// cores, and then the other memory-intensive shares on 8 cores.
func PaperStudies(seed uint64, policies []Policy) []Study {
	const step = 0.01
	studies := []Study{
		{4, 0.25, 1000, step, seed, policies},
		{8, 0.25, 100, step, seed, policies},
		{12, 0.25, 100, step, seed, policies},
	}
	for _, ratio := range []float64{0.15, 0.20, 0.30, 0.35, 0.40, 0.45, 0.50} {
		studies = append(studies, Study{8, ratio, 100, step, seed, policies})
	}
	return studies
}

// Point is how one policy did at one utilization.
type Point struct {
	Utilization float64
	Policy      Policy
	Schedulable int // of the study's sets
}

// Check reports the first value that is out of range.
func (s Study) Check() error {
	switch {
	case s.Cores < 1 || s.Cores > maxCores:
		return fmt.Errorf("%d cores: use 1 to %d", s.Cores, maxCores)
	case !(s.HighRatio >= 0 && s.HighRatio <= 1):
		return fmt.Errorf("a high ratio of %g: use 0 to 1", s.HighRatio)
	case s.Sets < 1 || s.Sets > maxSets:
		return fmt.Errorf("%d sets: use 1 to %d", s.Sets, maxSets)
	case !(s.Step >= minStep && s.Step <= 1):
		return fmt.Errorf("a step of %g: use %g to 1", s.Step, minStep)
	case len(s.Policies) == 0:
		return errors.New("no policies: name at least one")
	}
	for i, policy := range s.Policies {
		if !slices.Contains(Policies(), policy) {
			return fmt.Errorf("unknown policy %q: use even, uneven, dynamic, search or ceiling", policy)
		}
		if slices.Contains(s.Policies[:i], policy) {
			return fmt.Errorf("policy %q is named twice: name it once", policy)
		}
	}
	return nil
}

func (s Study) utilizations() []float64 {
	var all []float64
	for i := 0.0; ; i++ {
		u := math.Round((lowestUtilization+float64(i*s.Step))*1e6) / 1e6
		if u > highestUtilization {
			return all
		}
		all = append(all, u)
	}
}

// Run uses all CPUs, and returns the points by utilization, then by policy.
// They depend on the study alone. If progress is not nil, it is called after
// each set, by one goroutine at a time.
func (s Study) Run(ctx context.Context, progress func(done, total int)) ([]Point, error) {
	if err := s.Check(); err != nil {
		return nil, err
	}
	utilizations := s.utilizations()
	var points []Point
	for _, u := range utilizations {
		for _, policy := range s.Policies {
			points = append(points, Point{Utilization: u, Policy: policy})
		}
	}
	var (
		total   = len(utilizations) * s.Sets
		taken   atomic.Int64
		mutex   sync.Mutex
		done    int
		failure error
		workers sync.WaitGroup
	)
	for range runtime.GOMAXPROCS(0) {
		workers.Go(func() {
			t := newTrial(s.Cores)
			verdicts := make([]bool, len(s.Policies))
			for job := int(taken.Add(1)) - 1; job < total && ctx.Err() == nil; job = int(taken.Add(1)) - 1 {
				step := job / s.Sets
				partitions := s.set(utilizations[step], job%s.Sets)
				for i, policy := range s.Policies {
					verdicts[i] = t.schedulable(partitions, policy)
				}
				mutex.Lock()
				for i, schedulable := range verdicts {
					if schedulable {
						points[step*len(verdicts)+i].Schedulable++
					}
				}
				if t.err != nil {
					failure = t.err
				}
				done++
				if progress != nil {
					progress(done, total)
				}
				mutex.Unlock()
			}
		})
	}
	workers.Wait()
	if err := errors.Join(failure, ctx.Err()); err != nil {
		return nil, err
	}
	return points, nil
}

// set seeds each set on its own, so that neither the order of work nor the
// step changes it.
func (s Study) set(utilization float64, index int) set {
	stream := uint64(math.Round(utilization*1e6))*maxSets + uint64(index)
	mixer := rand.New(rand.NewPCG(s.Seed, stream))
	return generate(rand.New(rand.NewPCG(mixer.Uint64(), mixer.Uint64())), s.Cores, s.HighRatio, utilization)
}
