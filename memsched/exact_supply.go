package memsched

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// Supply is the sequence of budgets that one workload has from its release
// on. The last budgets go on for ever, so that an overrun has a length.
//
// Its queries do not change it and may run concurrently. Nothing fits the zero
// Supply.
type Supply struct {
	platform Platform
	pieces   []piece
	segments []segment // of all envelopes, steepest first

	rivals []Transactions // scratch space, so that reuse does not allocate
	points []Point
}

// piece is where a stretch lies in the supply, with its stall at no transactions.
type piece struct {
	start, end    Periods
	base          Slots // where the envelope starts
	withoutMemory Slots // the stall of a workload that never asks for memory
}

// within is the paper's equation 1: how many of the first periods lie in p.
func (p piece) within(periods Periods) Periods { return max(0, min(p.end, periods)-p.start) }

// segment is a straight part of one piece's envelope.
type segment struct {
	Price
	piece int
}

func steepestFirst(a, b segment) int {
	if order := b.compare(a.Price); order != 0 {
		return order
	}
	return a.piece - b.piece
}

// NewSupply builds the stall envelopes of the stretches, which are in time
// order.
func NewSupply(p Platform, stretches []Stretch) (*Supply, error) {
	s := new(Supply)
	if err := s.Reset(p, stretches); err != nil {
		return nil, err
	}
	return s, nil
}

// Reset is [NewSupply] reusing the memory of s. After an error nothing fits s.
func (s *Supply) Reset(p Platform, stretches []Stretch) error {
	s.empty()
	if err := p.checkStretches(stretches); err != nil {
		return err
	}
	s.rebuild(p, stretches)
	return nil
}

// empty keeps the memory.
func (s *Supply) empty() {
	s.pieces = s.pieces[:0]
	s.segments = s.segments[:0]
}

func (p Platform) checkStretches(stretches []Stretch) error {
	if err := p.check(); err != nil {
		return err
	}
	left := p.horizon()
	for i, stretch := range stretches {
		if stretch.Periods < 0 || stretch.Periods > left {
			return fmt.Errorf("stretch %d: a length of %d periods is outside 0 to %d", i, stretch.Periods, left)
		}
		left -= stretch.Periods
		if err := p.checkBudgets(stretch.Budgets, stretch.Core); err != nil {
			return fmt.Errorf("stretch %d: %w", i, err)
		}
	}
	return nil
}

// rebuild is Reset for stretches that are known to be valid.
func (s *Supply) rebuild(p Platform, stretches []Stretch) {
	s.empty()
	s.platform = p
	var start Periods
	for _, stretch := range stretches {
		s.add(start, stretch.Budgets, stretch.Core)
		start += stretch.Periods
	}
	if len(stretches) > 1 {
		slices.SortFunc(s.segments, steepestFirst)
	}
}

// Switch makes other budgets hold from a period on, which may not lie before
// the previous change.
func (s *Supply) Switch(from Periods, budgets []Transactions, core int) error {
	if len(s.pieces) == 0 {
		return errors.New("the supply has no budgets to switch from")
	}
	if last := s.pieces[len(s.pieces)-1].start; from < last {
		return fmt.Errorf("period %d lies before the previous change at %d", from, last)
	}
	if err := s.platform.checkBudgets(budgets, core); err != nil {
		return err
	}
	sorted := len(s.segments)
	s.add(from, budgets, core)
	for i := sorted; i < len(s.segments); i++ {
		added := s.segments[i]
		at, _ := slices.BinarySearchFunc(s.segments[:i], added, steepestFirst)
		copy(s.segments[at+1:i+1], s.segments[at:i])
		s.segments[at] = added
	}
	return nil
}

func (s *Supply) add(start Periods, budgets []Transactions, core int) {
	s.rivals = s.platform.appendRivals(s.rivals[:0], budgets, core)
	s.addCurve(start, s.platform.periodTerms(budgets[core], s.rivals))
}

// addCurve makes a curve hold from a period on. It leaves the segments unsorted.
func (s *Supply) addCurve(start Periods, terms curveTerms) {
	s.points = terms.appendCorners(s.points[:0])
	s.points = envelope(s.points)
	index := len(s.pieces)
	for i, point := range s.points[1:] {
		s.segments = append(s.segments, segment{slopeBetween(s.points[i], point), index})
	}
	if index > 0 {
		s.pieces[index-1].end = start
	}
	added := piece{start: start, end: math.MaxInt64, base: s.points[0].Stall, withoutMemory: terms.withoutMemory()}
	s.pieces = append(s.pieces, added)
}

// clamp limits a number of periods to those that s can speak for.
func (s *Supply) clamp(periods Periods) Periods {
	if len(s.pieces) == 0 {
		return 0
	}
	return min(max(periods, 0), s.platform.horizon())
}

func (s *Supply) slots(periods Periods) Slots { return Slots(periods) * s.platform.Q }
