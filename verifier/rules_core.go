package verifier

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/kernel"
	"github.com/a653verify/a653verify/internal/phrase"
	"github.com/a653verify/a653verify/verifier/internal/timeline"
)

var coreRange = Rule{
	Name: "core-range", Severity: Error,
	Doc: `A window, a placement or a workload names a core or a virtual CPU that does not exist for it.
AIR also wants a window to list as many distinct cores as its partition has. PRTOS ties each virtual CPU to one
processor across all plans, and JetOS and VxWorks 653 2.x run on one core. A wrong physical core stops the analysis.`,
	Run: func(p *Pass) {
		for _, r := range p.remarks(arinc.StrayCores) {
			p.stop(nil, findingOf(r, ""))
		}
		p.checkPhysicalCores()
		p.checkVirtualCPUs()
		p.checkPlacements()
		for _, w := range p.bound.misdirectedWorkloads() {
			p.stop(nil, Finding{
				Position: w.Position, Partitions: about(w.partition),
				Message: fmt.Sprintf("this workload is for core %d, where %q has no window; "+
					"correct Core, or place the partition there", w.Core, w.partition.Label()),
			})
		}
		p.checkSingleCore()
	},
}

func (p *Pass) checkPhysicalCores() {
	if platform := p.bound.platform; platform != nil && platform.Cores < p.Module.Cores {
		message := fmt.Sprintf("the platform has %s but the module needs %d; correct Cores",
			phrase.Count(platform.Cores, "core"), p.Module.Cores)
		p.stop(nil, Finding{Position: platform.Position, Message: message})
		return
	}
	for _, s := range p.bound.schedules {
		cores := min(s.cores, cmp.Or(p.Module.Cores, s.cores))
		var byCore mistakes[int]
		for _, w := range timeline.Windows(s.Schedule) {
			if w.Core < cores {
				continue
			}
			byCore.of(w.Core, Finding{Partitions: about(w.Partition.Partition)}).add(w.Position, func() string {
				return fmt.Sprintf("a window of %q is on core %d, but with %s the last is core %d; "+
					"move it, or declare more cores", w.Partition.Label(), w.Core, phrase.Count(cores, "core"), cores-1)
			})
		}
		for _, f := range byCore.findings("window") {
			p.stop(s, f)
		}
	}
}

type virtualCPU struct {
	partition *arinc.Partition
	number    int
}

func (p *Pass) checkVirtualCPUs() {
	if p.bound.partitions.ambiguous {
		return
	}
	var byCPU mistakes[virtualCPU]
	firstUse := map[virtualCPU]*arinc.Window{}
	for _, s := range p.bound.schedules {
		for element := range timeline.ByElement(s.Windows) {
			last := &element[len(element)-1]
			cpu := virtualCPU{last.Partition.Partition, last.VirtualCPU}
			if cpu.partition == nil {
				continue
			}
			if repeated := repeatedCore(element); repeated != nil {
				message := fmt.Sprintf("a window of %q lists core %d twice; list each once",
					cpu.partition.Label(), repeated.Core)
				p.stop(s, Finding{Position: repeated.Position, Partitions: about(cpu.partition), Message: message})
				continue
			}
			first := cmp.Or(firstUse[cpu], last)
			if f, faulty := p.virtualCPUFault(element, first); faulty {
				byCPU.of(cpu, f).add(last.Position, func() string { return f.Message })
			} else {
				firstUse[cpu] = first
			}
		}
	}
	for _, f := range byCPU.findings("window") {
		p.Report(f)
	}
}

// virtualCPUFault looks at the last virtual CPU of an element, which was first
// used in the given window.
func (p *Pass) virtualCPUFault(element []arinc.Window, first *arinc.Window) (Finding, bool) {
	last := &element[len(element)-1]
	partition := last.Partition.Partition
	var f Finding
	switch {
	case partition.VirtualCPUs > 0 && last.VirtualCPU >= partition.VirtualCPUs:
		f.Message = fmt.Sprintf("a window uses virtual CPU %d of %q, which has %s; "+
			"correct the window, or give the partition more",
			last.VirtualCPU, partition.Label(), phrase.Count(partition.VirtualCPUs, "virtual CPU"))
	case len(element) < partition.VirtualCPUs && p.grade(kernel.CoreListTooShort) != accepted:
		f.Message = fmt.Sprintf("a window gives %q %s but it has %d; list one core for each",
			partition.Label(), phrase.Count(len(element), "core"), partition.VirtualCPUs)
	case first.Core != last.Core && p.grade(kernel.VirtualCPUMoves) != accepted:
		f.Related = []Related{{first.Position, "first placed here"}}
		f.Message = fmt.Sprintf("virtual CPU %d of %q is on core %d and on core %d, but this kernel ties it to one; "+
			"use another virtual CPU, or one core", last.VirtualCPU, partition.Label(), first.Core, last.Core)
	default:
		return Finding{}, false
	}
	f.Partitions = about(partition)
	return f, true
}

func repeatedCore(element []arinc.Window) *arinc.Window {
	for i, w := range element {
		if slices.ContainsFunc(element[:i], func(earlier arinc.Window) bool { return earlier.Core == w.Core }) {
			return &element[i]
		}
	}
	return nil
}

// checkPlacements finds those that the module contradicts.
func (p *Pass) checkPlacements() {
	if p.Timing == nil || len(p.Timing.Placements) == 0 {
		return
	}
	windows := map[*arinc.Partition][]*arinc.Window{}
	for _, s := range p.bound.schedules {
		for _, b := range s.bindings {
			windows[b.partition] = append(windows[b.partition], b.windows...)
		}
	}
	for _, placement := range p.Timing.Placements {
		own := windows[p.bound.partitions.find(placement.Partition)]
		elsewhere := slices.IndexFunc(own, func(w *arinc.Window) bool { return w.Core != placement.Core })
		if elsewhere < 0 {
			continue
		}
		p.stop(nil, Finding{
			Position: placement.Position, Related: []Related{{own[elsewhere].Position, "the window is here"}},
			Message: fmt.Sprintf("%q is placed on core %d, but the module puts it on core %d; remove the placement",
				placement.Partition, placement.Core, own[elsewhere].Core),
		})
	}
}

// checkSingleCore finds placements that spread a kernel for one core over several.
func (p *Pass) checkSingleCore() {
	if !p.bound.kernel.RunsOnOneCore {
		return
	}
	for _, s := range p.bound.schedules {
		cores := timeline.ByCore(timeline.Windows(s.Schedule))
		if len(cores) < 2 {
			continue
		}
		first, second := cores[0][0], cores[1][0]
		p.stop(s, Finding{
			Position: p.Timing.Placements[0].Position,
			Message: fmt.Sprintf("the placements put %q on core %d and %q on core %d, "+
				"but this kernel runs on one core; place all on the same one",
				first.Partition.Label(), first.Core, second.Partition.Label(), second.Core),
		})
	}
}
