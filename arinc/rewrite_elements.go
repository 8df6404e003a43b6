package arinc

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// windowWriter makes the elements of one schedule's windows.
type windowWriter struct {
	*editor
	old, changed *Schedule
	lastID       int64 // of those that it has given out
}

// editEntries is for windows that lie under an entry for their partition.
func (w *windowWriter) editEntries() {
	before, after := byEntry(w.old.Windows), byEntry(w.changed.Windows)
	var entries []item
	var oldEntries []Position
	for _, a := range w.old.Allocations {
		oldEntries = append(oldEntries, a.Position)
		entries = append(entries, item{old: a.Position})
	}
	for _, a := range w.changed.Allocations {
		if slices.Contains(oldEntries, a.Position) {
			w.edit(a.Position, before[a.Position], after[a.Position])
		} else {
			entries = append(entries, item{text: w.newEntry(a, after[a.Position])})
		}
	}
	w.editChildren(w.old.Position, oldEntries, entries)
}

func byEntry(windows []Window) map[Position][]Window {
	groups := map[Position][]Window{}
	for _, w := range windows {
		if w.Allocation != nil {
			groups[w.Allocation.Position] = append(groups[w.Allocation.Position], w)
		}
	}
	return groups
}

func (w *windowWriter) newEntry(a *Allocation, windows []Window) string {
	prefix := w.old.Position.prefix()
	p := partitionOf(a.Partition)
	text := "<" + prefix + "Partition_Schedule" + attribute("PartitionIdentifier", p.ID)
	if p.Name != "" {
		text += attribute("PartitionName", p.Name)
	}
	text += attribute("PeriodSeconds", w.newTime(a.Period)) + attribute(w.syntax.declared, w.newTime(a.Duration)) + ">"
	for _, element := range inTimeOrder(elementsOf(windows)) {
		text += strings.ReplaceAll("\n"+w.newWindow(prefix, element), "\n", "\n\t")
	}
	return text + "\n</" + prefix + "Partition_Schedule>"
}

// editCores is for windows that lie under an element for their core.
func (w *windowWriter) editCores() {
	onCore := func(windows []Window, core int) []Window {
		return slices.DeleteFunc(slices.Clone(windows), func(w Window) bool { return w.Core != core })
	}
	for _, core := range slices.Sorted(maps.Keys(w.old.coreElements)) {
		w.edit(w.old.coreElements[core], onCore(w.old.Windows, core), onCore(w.changed.Windows, core))
	}
	for _, window := range w.changed.Windows {
		if !w.old.HasCore(window.Core) {
			w.fail(w.old.Position, fmt.Sprintf("it has no element for core %d; add one", window.Core))
		}
	}
}

// editSequence is for windows that follow one another, with a slot for each idle time.
func (w *windowWriter) editSequence() {
	byStart := func(a, b Window) int { return cmp.Compare(a.Start, b.Start) }
	old := slices.SortedStableFunc(slices.Values(slices.Concat(w.old.Windows, w.old.Reserved, w.old.idle)), byStart)
	idleAfter := map[Position][]Window{}
	var previous Position
	for _, slot := range old {
		if _, isIdle := slices.BinarySearchFunc(w.old.idle, slot, byStart); isIdle && slot.Duration > 0 {
			idleAfter[previous] = append(idleAfter[previous], slot)
		} else {
			previous = slot.Position
		}
	}

	var slots []Window
	var last Window
	end := Window{Start: w.old.Frame}
	busy := slices.SortedStableFunc(slices.Values(slices.Concat(w.changed.Windows, w.changed.Reserved)), byStart)
	for _, next := range append(busy, end) {
		slots = append(slots, idleSlots(idleAfter[last.Position], last.End(), next.Start)...)
		slots = append(slots, next)
		last = next
	}
	w.edit(w.old.Position, old, slots[:len(slots)-1])
}

// idleSlots fills a time, with the old slots if they are as long, and else with one.
func idleSlots(old []Window, start, end Duration) []Window {
	switch {
	case end <= start:
		return nil
	case len(old) == 0:
		return []Window{{Start: start, Duration: end - start}}
	}
	slots := slices.Clone(old)
	if old[len(old)-1].End()-old[0].Start != end-start {
		slots = slots[:1]
		slots[0].Duration = end - start
	}
	for i := range slots {
		slots[i].Start += start - old[0].Start
	}
	return slots
}

// elementsOf groups the windows that one element gives, one for each core.
func elementsOf(windows []Window) [][]Window {
	var elements [][]Window
	for i, w := range windows {
		before := windows[max(i-1, 0)]
		if w.Position == before.Position && w.Start == before.Start && w.Core != before.Core {
			elements[len(elements)-1] = append(elements[len(elements)-1], w)
		} else {
			elements = append(elements, []Window{w})
		}
	}
	return elements
}

func compareStarts(a, b []Window) int { return cmp.Compare(a[0].Start, b[0].Start) }

func inTimeOrder(elements [][]Window) [][]Window {
	return slices.SortedStableFunc(slices.Values(elements), compareStarts)
}

// edit makes the children of an element those of the changed windows. A list that was in
// time order stays so.
func (w *windowWriter) edit(parent Position, old, changed []Window) {
	oldElements, elements := elementsOf(old), inTimeOrder(elementsOf(changed))
	var positions []Position
	index := map[Position]int{}
	for i, element := range oldElements {
		positions = append(positions, element[0].Position)
		index[element[0].Position] = i + 1
	}
	if !w.syntax.isNumbered && !slices.IsSortedFunc(oldElements, compareStarts) {
		rank := func(element []Window) int { return cmp.Or(index[element[0].Position], len(index)+1) }
		slices.SortStableFunc(elements, func(a, b []Window) int { return cmp.Compare(rank(a), rank(b)) })
	}

	isSameElement := func(a, b []Window) bool { return a[0].Position == b[0].Position }
	renumbers := w.syntax.isNumbered && !slices.EqualFunc(oldElements, elements, isSameElement)
	items := make([]item, len(elements))
	for i, element := range elements {
		if renumbers {
			element[0].ID = strconv.Itoa(i)
		}
		if at := index[element[0].Position]; at > 0 {
			items[i] = item{old: element[0].Position, text: w.changedWindow(oldElements[at-1][0], element[0])}
			delete(index, element[0].Position)
		} else {
			items[i] = item{text: w.newWindow(parent.prefix(), element)}
		}
	}
	for _, at := range positions {
		if list, isListed := w.old.coreLists[at]; isListed && index[at] > 0 {
			w.remove(list)
		}
	}
	w.editChildren(parent, positions, items)
}

// changedWindow returns an element's text with the attributes that differ, or else nothing.
func (w *windowWriter) changedWindow(old, changed Window) string {
	if old.Start == changed.Start && old.Duration == changed.Duration && old.PeriodStart == changed.PeriodStart &&
		old.ID == changed.ID {
		return ""
	}
	before := old.Position.element()
	text := before
	setTime := func(name string, time Duration) {
		if like, found := valueIn(text, name); found {
			text = withAttribute(text, name, w.syntax.format(time, like))
		}
	}
	if old.Start != changed.Start {
		setTime(cmp.Or(w.syntax.start, "Offset"), changed.Start) // early JetOS has one, and ignores it
	}
	if old.Duration != changed.Duration {
		setTime(w.syntax.duration, changed.Duration)
	}
	if old.PeriodStart != changed.PeriodStart {
		text = withAttribute(text, w.syntax.mark, w.syntax.markValue(changed.PeriodStart))
	}
	if old.ID != changed.ID && w.syntax.isNumbered {
		text = withAttribute(text, w.syntax.id, changed.ID)
	}
	if text == before {
		return ""
	}
	return text
}

// newWindow takes one for each core. Lines in its text are indented later.
func (w *windowWriter) newWindow(prefix string, element []Window) string {
	s, m, window := w.syntax, w.module, element[0]
	text := "<" + prefix + s.tag
	if window.Partition == nil {
		return text + s.idle + attribute(s.duration, w.newTime(window.Duration)) + "/>"
	}
	add := func(name, value string, isWanted bool) {
		if name != "" && isWanted {
			text += attribute(name, value)
		}
	}
	id := cmp.Or(window.ID, w.newID())
	owner := partitionOf(window.Partition)
	add("Type", "Partition", m.Dialect == JetOS && m.Edition != EarlyJetOS)
	add(s.id, id, true)
	add(s.partition, owner.Name, !s.isNumbered)
	add(s.virtualCPU, strconv.Itoa(window.VirtualCPU), m.Dialect == XNG)
	add(s.start, w.newTime(window.Start), true)
	add(s.duration, w.newTime(window.Duration), true)
	add(s.partition, owner.ID, s.isNumbered)
	add(s.virtualCPU, strconv.Itoa(window.VirtualCPU), s.isNumbered && window.VirtualCPU > 0)
	add(s.mark, s.markValue(window.PeriodStart), !s.isNumbered || window.PeriodStart)
	add("Core", strconv.Itoa(window.Core), m.Dialect == Classic && window.CoreStated)
	add(deosRepeat, "PartitionPeriod", window.Position.ordinal == repeatsEachPeriod)
	text += w.otherAttributes(window) + "/>"
	if m.Dialect == AIR && (len(element) > 1 || window.Core > 0) {
		text += "\n" + coreListText(prefix, id, element)
	}
	return text
}

// otherAttributes returns those of the partition's first window that say nothing of its time
// or place. They may be settings for the kernel, which a new window needs too.
func (w *windowWriter) otherAttributes(window Window) string {
	isSibling := func(old Window) bool { return old.Partition.Label() == window.Partition.Label() }
	at := slices.IndexFunc(w.old.Windows, isSibling)
	if at < 0 {
		return ""
	}
	s, element := w.syntax, w.old.Windows[at].Position.element()
	written := []string{
		s.id, s.partition, s.virtualCPU, s.start, s.duration, s.mark,
		"Type", "Offset", "Core", "CoreId", deosRepeat, "xml:id",
	}
	var text string
	for a := range attributesIn(element) {
		isWritten := func(name string) bool { return strings.EqualFold(name, a.name) }
		if !slices.ContainsFunc(written, isWritten) {
			text += " " + element[a.start:a.valueEnd+1]
		}
	}
	return text
}

// partitionOf also has one for a reference that names none of the module's.
func partitionOf(r *Reference) *Partition {
	return cmp.Or(r.Partition, &Partition{ID: r.ID, Name: r.Name})
}

func coreListText(prefix, id string, element []Window) string {
	cores := make([]string, len(element))
	for i, w := range element {
		cores[i] = strconv.Itoa(w.Core)
	}
	return "<" + prefix + "WindowConfiguration" + attribute("WindowIdentifier", id) +
		attribute("Cores", strings.Join(cores, ";")) + "/>"
}

// newID returns a number above those of all the schedule's windows.
func (w *windowWriter) newID() string {
	if w.lastID == 0 {
		for _, window := range w.old.Windows {
			number, _ := count(window.ID) // one that is no number is 0
			w.lastID = max(w.lastID, number)
		}
	}
	w.lastID++
	return strconv.FormatInt(w.lastID, 10)
}

// newTime spells a time like the schedule's first duration.
func (w *windowWriter) newTime(time Duration) string {
	var like string
	if len(w.old.Windows) > 0 {
		like, _ = valueIn(w.old.Windows[0].Position.element(), w.syntax.duration)
	}
	return w.syntax.format(time, like)
}
