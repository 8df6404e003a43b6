package pack

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/a653verify/a653verify/arinc"
)

func itemOf(period, time arinc.Duration) Item {
	return Item{Cores: []int{0}, Frame: 80, Period: period, Demands: []Demand{{time, period}}}
}

func TestHarmonicItemsFillACore(t *testing.T) {
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 1))
		board := Board{Grain: 1}
		var isTaken [80]bool
		free := arinc.Duration(80)
		for _, period := range []arinc.Duration{10, 20, 20, 40, 80} {
			time := free * period / 80
			if period < 80 {
				time = 1 + arinc.Duration(random.IntN(int(time)/2))
			}
			free -= time * 80 / period
			periods := board.Place(itemOf(period, time))
			if len(periods) != int(80/period) {
				t.Fatalf("seed %d: %d in each %d has %v", seed, time, period, periods)
			}
			for i, windows := range periods {
				release := periods[0][0].Start + arinc.Duration(i)*period
				if windows[0].Start != release || windows[len(windows)-1].End > release+period {
					t.Fatalf("seed %d: %v are not evenly spaced", seed, periods)
				}
			}
			for _, w := range slices.Concat(periods...) {
				for at := w.Start; at < w.End; at++ {
					if isTaken[at] {
						t.Fatalf("seed %d: %d is given twice", seed, at)
					}
					isTaken[at] = true
				}
			}
		}
		if slices.Contains(isTaken[:], false) || board.Place(itemOf(80, 1)) != nil {
			t.Fatalf("seed %d: the core is not full", seed)
		}
	}
}

func TestAnItemIsPlacedRoundWhatIsTaken(t *testing.T) {
	// What is free is 10 to 20, 30 to 50, and 60 to 80.
	for name, c := range map[string]struct {
		time   arinc.Duration
		change func(*Board, *Item)
		want   string
	}{
		"in the gap that it fills":   {10, func(*Board, *Item) {}, "[10 20]"},
		"in one window if it can be": {15, func(*Board, *Item) {}, "[30 45]"},
		"with the cost of each":      {25, func(_ *Board, i *Item) { i.WindowCost = 2 }, "[10 20] [30 49]"},
		"where it was":               {5, func(_ *Board, i *Item) { i.Wish, i.Offset = IfFree, 63 }, "[63 68]"},
		"soon after a time":          {5, func(_ *Board, i *Item) { i.Wish, i.Offset = AsSoonAfter, 52 }, "[60 65]"},
		"on the grain":               {3, func(b *Board, _ *Item) { b.Grain = 4 }, "[12 16]"},
		"on all its cores":           {10, func(_ *Board, i *Item) { i.Cores = []int{0, 1} }, "[30 40]"},
		"before its deadline": {15, func(_ *Board, i *Item) {
			i.OnGrid = true
			i.Demands[0].Within = 35
		}, "[10 20] [30 35]"},
		"with a length that is allowed": {7, func(b *Board, _ *Item) {
			b.Allows = func(time arinc.Duration) bool { return time != 7 }
		}, "[10 18]"},
		"nowhere": {51, func(*Board, *Item) {}, ""},
	} {
		board, item := Board{Grain: 1}, itemOf(80, c.time)
		for _, time := range []Interval{{0, 10}, {20, 30}, {50, 60}} {
			board.Take(0, time)
		}
		board.Take(1, Interval{15, 16})
		c.change(&board, &item)
		var got [][2]int64
		for _, w := range slices.Concat(board.Place(item)...) {
			got = append(got, [2]int64{int64(w.Start), int64(w.End)})
		}
		if fmt.Sprint(got) != "["+c.want+"]" {
			t.Errorf("%s: %v, want %s", name, got, c.want)
		}
	}
}
