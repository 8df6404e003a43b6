package shift

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/a653verify/a653verify/arinc"
)

const frame = 8

func randomSystem(random *rand.Rand) System {
	s := System{Original: Times{0}, Grain: arinc.Duration(1 + random.IntN(2)), Frame: frame}
	for range 3 {
		s.Original = append(s.Original, arinc.Duration(random.IntN(frame+1)))
	}
	for range random.IntN(6) {
		s.Rules = append(s.Rules, Rule{Edge(random.IntN(4)), Edge(random.IntN(4)), arinc.Duration(random.IntN(11) - 6)})
	}
	if refused := arinc.Duration(random.IntN(2 * frame)); refused > 0 {
		s.Allows = func(_ Edge, time arinc.Duration) bool { return time != refused }
	}
	return s
}

func (s System) isSolvedBy(times Times) bool {
	for edge, time := range times {
		isOffGrain := time%s.Grain != 0 && time != s.Original[edge]
		if time < 0 || time > s.Frame || isOffGrain || s.Allows != nil && !s.Allows(Edge(edge), time) {
			return false
		}
	}
	isBroken := func(r Rule) bool { return times[r.Later]-times[r.Earlier] < r.Gap }
	return times[Origin] == 0 && !slices.ContainsFunc(s.Rules, isBroken)
}

func (s System) allSolutions() []Times {
	const choices = frame + 1
	var all []Times
	for n := range arinc.Duration(choices * choices * choices) {
		if times := (Times{0, n % choices, n / choices % choices, n / choices / choices}); s.isSolvedBy(times) {
			all = append(all, times)
		}
	}
	return all
}

func TestSolutionsAgreeWithAnExhaustiveSearch(t *testing.T) {
	var solvable int
	for seed := range uint64(2000) {
		s := randomSystem(rand.New(rand.NewPCG(seed, 1)))
		all := s.allSolutions()
		solvable += min(len(all), 1)
		for _, direction := range []Direction{Later, Earlier} {
			furthest, exists := s.Furthest(direction)
			nearest, isFound := s.Nearest(s.Original, direction)
			switch {
			case exists != (all != nil) || isFound != exists:
				t.Fatalf("seed %d: %t and %t, with %d solutions", seed, exists, isFound, len(all))
			case exists && (!s.isSolvedBy(furthest) || !s.isSolvedBy(nearest)):
				t.Fatalf("seed %d: %v or %v is no solution", seed, furthest, nearest)
			case s.isSolvedBy(s.Original) && !slices.Equal(nearest, s.Original):
				t.Fatalf("seed %d: %v was moved to %v for nothing", seed, s.Original, nearest)
			}
			for _, other := range all {
				for edge := range other {
					if (other[edge]-furthest[edge])*arinc.Duration(direction) > 0 {
						t.Fatalf("seed %d: %v lies beyond %v", seed, other, furthest)
					}
				}
			}
		}
	}
	if solvable < 400 || solvable > 1600 {
		t.Errorf("%d systems have a solution", solvable)
	}
}

func TestAnEdgePushesOnlyWhatIsInItsWay(t *testing.T) {
	s := System{Original: Times{0, 2, 3, 7}, Grain: 1, Frame: frame}
	s = s.With(Rule{Origin, 1, 4}, Rule{1, 2, 1}, Rule{2, 3, 1})
	if times, _ := s.Nearest(s.Original, Later); !slices.Equal(times, Times{0, 4, 5, 7}) {
		t.Errorf("times = %v", times)
	}
}
