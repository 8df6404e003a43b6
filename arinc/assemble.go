package arinc

import (
	"cmp"
	"slices"
	"strconv"
)

// Assemble makes an input of a module that a program has built, as [Load] does of a
// file. It is the way in for a kernel whose files are not read. It works on a copy,
// and the module is checked as a classic one.
//
// A module needs a Name, Partitions and Schedules; a schedule its Frame and Windows;
// and a window its Partition, Start and Duration. A [Reference] gives a partition's
// Name or ID, or points to it. An [Allocation] in a schedule gives the partition's
// windows their period. Positions are optional, and place findings in the program's
// own input.
//
// The timing data is read from [Options.TimingFile], which can lie in [Options.Overlay].
// The error is of type [Errors].
func Assemble(m *Module, options Options) (Input, error) {
	if m == nil {
		return Input{}, Errors{errorAt(Position{File: "module"}, "the module is nil; build one")}
	}
	r := newReader(options)
	a := assembler{reader: r, file: cmp.Or(m.Position.File, m.Name, "module")}
	a.assembleModule(m)
	return r.finish(func() *Timing {
		if options.TimingFile == "" {
			return nil
		}
		return r.findTiming("")
	})
}

// assembler establishes what the readers guarantee of a module.
type assembler struct {
	*reader
	file  string
	parts int
}

// place gives each part a position of its own, by which rules tell them apart.
func (a *assembler) place(given Position) Position {
	a.parts++
	return Position{
		File: cmp.Or(given.File, a.file), Line: max(given.Line, 0), Column: max(given.Column, 0), ordinal: a.parts,
	}
}

func (a *assembler) require(holds bool, at Position, format string, args ...any) {
	if !holds && len(a.errors) < a.maxErrors {
		a.errors = append(a.errors, errorAt(at, format, args...))
	}
}

func (a *assembler) requireTime(d, least Duration, at Position, what string) {
	a.require(d >= least && d <= MaxDuration, at, "%s is %dns; make it from %v to %v", what, d, least, MaxDuration)
}

func (a *assembler) requireCount(n, most int64, at Position, what string) {
	a.require(n >= 0 && n <= most, at, "%s is %d; make it from 0 to %d", what, n, most)
}

func (a *assembler) assembleModule(given *Module) {
	m := a.module
	*m = *given
	m.Position = a.place(given.Position)
	m.Dialect = Classic
	m.References = nil
	a.require(cmp.Or(given.Dialect, Classic) == Classic && m.Edition == "", m.Position,
		"the dialect is %q, whose checks need its file; leave Dialect and Edition empty, or use Load", given.Dialect)
	a.require(m.Resolution == 0, m.Position, "Resolution is not applied; leave it 0, and give the times that run")
	a.requireCount(int64(m.Cores), maxCores, m.Position, "Cores")
	a.requireCount(m.TicksPerSecond, int64(Second), m.Position, "TicksPerSecond")
	a.requireCount(int64(len(m.Schedules)), maxSchedules, m.Position, "the number of schedules")
	a.require(!slices.Contains(m.Partitions, nil) && !slices.Contains(m.Schedules, nil), m.Position,
		"a partition or a schedule is nil; leave it out")
	if a.failed() {
		return
	}
	m.Partitions = assembleEach(m.Partitions, a.partition)
	partitions := indexPartitions(m.Partitions)
	m.Schedules = assembleEach(m.Schedules, func(s *Schedule) *Schedule { return a.schedule(s, partitions) })
	for i, s := range m.Schedules {
		s.ID = cmp.Or(NormalID(s.ID), strconv.Itoa(i))
		s.Initial = s.Initial || len(m.Schedules) == 1
	}
	m.Channels = assembleEach(m.Channels, a.channel)
	m.HealthTables = assembleEach(m.HealthTables, a.healthTable)
	m.resolveReferences()
}

func assembleEach[T any](given []T, assemble func(T) T) []T {
	var assembled []T
	for _, part := range given {
		assembled = append(assembled, assemble(part))
	}
	return assembled
}

func (a *assembler) partition(given *Partition) *Partition {
	p := *given
	p.Position = a.place(p.Position)
	p.ID = NormalID(p.ID)
	a.require(p.Label() != "", p.Position, "a partition has neither Name nor ID; give it one")
	p.Ports = assembleEach(p.Ports, func(port Port) Port {
		port.Position = a.place(port.Position)
		a.require(port.Kind == Sampling || port.Kind == Queuing, port.Position,
			"port %q has the Kind %q; make it Sampling or Queuing", port.Name, port.Kind)
		a.requireDirection(port.Direction, port.Position, port.Name)
		a.requireTime(port.Refresh, 0, port.Position, "the Refresh of port "+port.Name)
		a.requireCount(port.Depth, MaxCount, port.Position, "the Depth of port "+port.Name)
		return port
	})
	p.Areas = assembleEach(p.Areas, func(area Area) Area {
		area.Position = a.place(area.Position)
		return area
	})
	return &p
}

func (a *assembler) requireDirection(d Direction, at Position, port string) {
	a.require(d == Sends || d == Receives, at, "port %q has the Direction %q; make it Sends or Receives", port, d)
}

func (a *assembler) reference(given *Reference, at Position, inSchedule bool) *Reference {
	ref := &Reference{Position: at, InSchedule: inSchedule}
	if given != nil {
		ref.ID = NormalID(given.ID)
		ref.Name = given.Name
	}
	if given != nil && given.Partition != nil {
		ref.ID = cmp.Or(ref.ID, NormalID(given.Partition.ID))
		ref.Name = cmp.Or(ref.Name, given.Partition.Name)
		a.require(ref.ID == NormalID(given.Partition.ID) && ref.Name == given.Partition.Name, at,
			"a reference names %q but points to %q; give one of them", ref.Label(), given.Partition.Label())
	}
	a.require(ref.Label() != "", at, "a window, an allocation or a channel's end names no partition; give it one")
	a.module.References = append(a.module.References, ref)
	return ref
}

func (a *assembler) schedule(given *Schedule, partitions partitionIndex) *Schedule {
	s := &Schedule{
		Position: a.place(given.Position), ID: given.ID, Name: given.Name, Initial: given.Initial, Frame: given.Frame,
	}
	a.requireTime(s.Frame, 1, s.Position, "a schedule's Frame")
	a.require(given.Truncations == nil, s.Position, "Truncations are not applied; give the times that run")
	copies := map[*Allocation]*Allocation{}
	byPartition := map[*Partition][]*Allocation{}
	for _, written := range given.Allocations {
		allocation := a.allocation(cmp.Or(written, &Allocation{}))
		s.Allocations = append(s.Allocations, allocation)
		copies[written] = allocation
		owner := partitions.find(allocation.Partition)
		byPartition[owner] = append(byPartition[owner], allocation)
	}
	for _, written := range given.Windows {
		w := a.window(written, s)
		w.Allocation = copies[written.Allocation]
		if own := byPartition[partitions.find(w.Partition)]; w.Allocation == nil && own != nil {
			w.Allocation = own[0]
			a.require(len(own) == 1, w.Position,
				"%q has several allocations; say which is the Allocation of this window", w.Partition.Label())
		}
		a.require(written.Allocation == nil || copies[written.Allocation] != nil, w.Position,
			"the Allocation of a window of %q is not among its schedule's; add it there", w.Partition.Label())
		s.Windows = append(s.Windows, w)
	}
	return s
}

func (a *assembler) allocation(given *Allocation) *Allocation {
	allocation := *given
	allocation.Position = a.place(given.Position)
	allocation.Partition = a.reference(given.Partition, allocation.Position, true)
	of := " of the allocation for " + strconv.Quote(allocation.Partition.Label())
	a.requireTime(given.Period, 1, allocation.Position, "the Period"+of)
	a.requireTime(given.Duration, 0, allocation.Position, "the Duration"+of)
	return &allocation
}

func (a *assembler) window(w Window, s *Schedule) Window {
	w.Position = a.place(w.Position)
	w.Partition = a.reference(w.Partition, w.Position, true)
	of := " of a window of " + strconv.Quote(w.Partition.Label())
	a.requireTime(w.Start, 0, w.Position, "the Start"+of)
	a.requireTime(w.Duration, 0, w.Position, "the Duration"+of)
	a.requireCount(int64(w.Core), maxCores-1, w.Position, "the Core"+of)
	a.requireCount(int64(w.VirtualCPU), maxCores-1, w.Position, "the VirtualCPU"+of)
	a.require(w.Frame == 0 || w.Frame == s.Frame, w.Position,
		"the Frame%s is %v, but all cores share the schedule's; leave it 0", of, w.Frame)
	a.windows++
	a.requireCount(int64(a.windows), maxWindows, w.Position, "the number of windows")
	w.Frame = s.Frame
	w.CoreStated = w.CoreStated || w.Core != 0
	return w
}

func (a *assembler) channel(c Channel) Channel {
	c.Position = a.place(c.Position)
	a.requireTime(c.Refresh, 0, c.Position, "a channel's Refresh")
	a.requireCount(c.Depth, MaxCount, c.Position, "a channel's Depth")
	c.Endpoints = assembleEach(c.Endpoints, func(e Endpoint) Endpoint {
		e.Position = a.place(e.Position)
		a.requireDirection(e.Direction, e.Position, e.Port)
		if e.Partition != nil {
			e.Partition = a.reference(e.Partition, e.Position, false)
		}
		return e
	})
	return c
}

func (a *assembler) healthTable(t HealthTable) HealthTable {
	t.Position = a.place(t.Position)
	if t.Owner != nil {
		t.Owner = a.reference(t.Owner, t.Position, false)
	}
	t.Entries = assembleEach(t.Entries, func(e HealthEntry) HealthEntry {
		e.Position = a.place(e.Position)
		a.require(e.Error != "", e.Position, "a health entry names no Error; give it one")
		return e
	})
	return t
}
