package memsched

import (
	"errors"
	"fmt"
)

// Layout is a cyclic schedule whose windows may move and change length, though
// not change order: the paper's IMA scenario, at several rates.
type Layout struct {
	Platform      Platform
	Length        Periods
	MinimumBudget Transactions
	Grain         Periods // windows start and end on multiples of this
	Blocks        []Block
	// Order lists, for each core, the block of each window in time order.
	Order [][]int
}

// Block is a partition with one window in each of its periods, always at the
// same offset.
type Block struct {
	Period  Periods
	Latest  Periods // the window ends by this offset; 0 for the period
	Longest Periods // and lasts no longer than this; 0 for the period
	Loads   []Load  // one for each core that the window is on
}

// Load is what a block must get done on one core in each window.
type Load struct {
	Core     int
	Workload Workload
}

// Window is where a block lies in each of its periods.
type Window struct {
	Start, Length Periods
}

func (l *Layout) check() error {
	frame := Frame{Platform: l.Platform, Cores: len(l.Order), Length: l.Length, MinimumBudget: l.MinimumBudget}
	if err := frame.check(); err != nil {
		return err
	}
	if len(l.Blocks) == 0 {
		return errors.New("the layout has no blocks")
	}
	type place struct{ block, core int }
	windows := map[place]Periods{}
	for core, order := range l.Order {
		for _, block := range order {
			windows[place{block, core}]++
		}
	}
	for i, b := range l.Blocks {
		if l.Grain < 1 || b.Period < 1 || l.Length%b.Period != 0 || b.Period%l.Grain != 0 {
			return fmt.Errorf("block %d: its period, %d, must divide the frame, %d, "+
				"and be a multiple of the grain, %d", i, b.Period, l.Length, l.Grain)
		}
		if len(b.Loads) == 0 {
			return fmt.Errorf("block %d has no load", i)
		}
		for _, load := range b.Loads {
			if !load.Workload.valid() || windows[place{i, load.Core}] != l.Length/b.Period {
				return fmt.Errorf("block %d needs a valid workload and one window per period on core %d", i, load.Core)
			}
			delete(windows, place{i, load.Core})
		}
	}
	if len(windows) > 0 {
		return fmt.Errorf("the order has windows of %d blocks without a load on that core", len(windows))
	}
	return nil
}

// frame fixes the windows.
func (l *Layout) frame(windows []Window) *Frame {
	f := &Frame{Platform: l.Platform, Cores: len(l.Order), Length: l.Length, MinimumBudget: l.MinimumBudget}
	for i, b := range l.Blocks {
		for _, load := range b.Loads {
			for start := windows[i].Start; start < l.Length; start += b.Period {
				run := Run{Core: load.Core, Start: start, Length: windows[i].Length}
				f.Activations = append(f.Activations, Activation{Workload: load.Workload, Runs: []Run{run}})
			}
		}
	}
	return f
}

// limit rounds a block's optional bound down to the grain.
func (l *Layout) limit(b Block, bound Periods) Periods {
	if bound <= 0 || bound > b.Period {
		return b.Period
	}
	return bound / l.Grain * l.Grain
}
