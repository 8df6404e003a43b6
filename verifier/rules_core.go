package verifier

import (
	"cmp"
	"fmt"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/verifier/internal/timeline"
)

var coreRange = Rule{
	Name: "core-range", Severity: Error,
	Doc: `A window, a placement or a workload names a core or a virtual CPU that does not exist for it.
AIR also wants a window to list as many distinct cores as its partition has. XtratuM and PRTOS tie each virtual
CPU to one processor across all plans, and JetOS runs on one core. A wrong physical core stops the analysis.`,
	Run: func(p *Pass) {
		for _, r := range p.remarks(arinc.StrayCores) {
			p.stop(nil, findingOf(r, ""))
		}
		if platform := p.run.Platform; platform != nil && platform.Cores < p.Module.Cores {
			p.stop(nil, Finding{Position: platform.Position, Message: fmt.Sprintf(
				"the platform has %s but the module needs %d; correct Cores", countOf(platform.Cores, "core"), p.Module.Cores)})
		} else {
			p.physicalCores()
		}
		p.virtualCPUs()
		p.timingCores()
		p.singleCore()
	},
}

// singleCore finds placements that spread a kernel for one core over several.
func (p *Pass) singleCore() {
	if !runsOnOneCore[p.Module.Dialect] || p.Timing == nil {
		return
	}
	for _, s := range p.Schedules {
		if cores := timeline.ByCore(timeline.Windows(s.Schedule)); len(cores) > 1 {
			p.stop(s, Finding{Position: p.Timing.Placements[0].Position, Message: fmt.Sprintf(
				"the placements put %q on core %d and %q on core %d, but this kernel runs on one core; place all on the same one",
				cores[0][0].Partition.Label(), cores[0][0].Core, cores[1][0].Partition.Label(), cores[1][0].Core)})
		}
	}
}

func (p *Pass) physicalCores() {
	for _, s := range p.Schedules {
		cores := min(s.Cores, cmp.Or(p.Module.Cores, s.Cores))
		var faults tallies[int]
		for _, w := range timeline.Windows(s.Schedule) {
			if w.Core >= cores {
				faults.of(w.Core, Finding{Partitions: about(w.Partition.Partition)}).add(w.Position, func() string {
					return fmt.Sprintf("a window of %q is on core %d, but with %s the last is core %d; move it, or declare more cores",
						w.Partition.Label(), w.Core, countOf(cores, "core"), cores-1)
				})
			}
		}
		for _, t := range faults.inOrder {
			p.stop(s, t.finding("window"))
		}
	}
}

func (p *Pass) virtualCPUs() {
	type virtualCPU struct {
		partition *arinc.Partition
		number    int
	}
	var faults tallies[virtualCPU]
	homes := map[virtualCPU]*arinc.Window{}
	for _, s := range p.Schedules {
		for _, group := range timeline.ByElement(s.Windows) {
			partition := group[0].Partition.Partition
			if partition == nil || p.run.ambiguous || p.repeatedCore(s, group) {
				continue
			}
			last := &group[len(group)-1]
			key, template := virtualCPU{partition, last.VirtualCPU}, Finding{Partitions: about(partition)}
			switch home := cmp.Or(homes[key], last); {
			case partition.VirtualCPUs > 0 && last.VirtualCPU >= partition.VirtualCPUs:
				faults.of(key, template).add(last.Position, func() string {
					return fmt.Sprintf("a window uses virtual CPU %d of %q, which has %s; correct the window, or give the partition more",
						last.VirtualCPU, partition.Label(), countOf(partition.VirtualCPUs, "virtual CPU"))
				})
			case len(group) < partition.VirtualCPUs && p.grade(coreListLength) != accepted:
				faults.of(key, template).add(last.Position, func() string {
					return fmt.Sprintf("a window gives %q %s but it has %d; list one core for each", partition.Label(), countOf(len(group), "core"), partition.VirtualCPUs)
				})
			case home.Core != last.Core && p.grade(virtualCPUMoves) != accepted:
				template.Related = []Related{{home.Position, "first placed here"}}
				faults.of(key, template).add(last.Position, func() string {
					return fmt.Sprintf("virtual CPU %d of %q is on core %d and on core %d, but this kernel ties it to one; use another virtual CPU, or one core",
						last.VirtualCPU, partition.Label(), home.Core, last.Core)
				})
			default:
				homes[key] = home
			}
		}
	}
	for _, t := range faults.inOrder {
		p.Report(t.finding("window"))
	}
}

func (p *Pass) repeatedCore(s *Schedule, group []arinc.Window) bool {
	seen := map[int]bool{}
	for _, w := range group {
		if seen[w.Core] {
			p.stop(s, Finding{Position: w.Position, Partitions: about(w.Partition.Partition), Message: fmt.Sprintf(
				"a window of %q lists core %d twice; list each once", w.Partition.Label(), w.Core)})
			return true
		}
		seen[w.Core] = true
	}
	return false
}

// timingCores finds placements and workloads that the module contradicts.
func (p *Pass) timingCores() {
	if p.Timing == nil {
		return
	}
	scheduled, elsewhere := map[*arinc.Partition]bool{}, map[*arinc.Partition]*arinc.Window{}
	placed, bound := map[*arinc.Partition]int{}, map[*arinc.Workload]bool{}
	type home struct {
		partition *arinc.Partition
		core      int
	}
	homes := map[home]bool{}
	for _, placement := range p.Timing.Placements {
		placed[p.run.partitions.find(placement.Partition)] = placement.Core
	}
	for _, s := range p.Schedules {
		for _, b := range s.derived.bindings {
			scheduled[b.partition], bound[b.workload] = true, true
			for _, w := range b.windows {
				homes[home{b.partition, w.Core}] = true
				if core, ok := placed[b.partition]; ok && core != w.Core {
					elsewhere[b.partition] = cmp.Or(elsewhere[b.partition], w)
				}
			}
		}
	}
	for _, placement := range p.Timing.Placements {
		if w := elsewhere[p.run.partitions.find(placement.Partition)]; w != nil {
			p.stop(nil, Finding{Position: placement.Position, Related: []Related{{w.Position, "the window is here"}}, Message: fmt.Sprintf(
				"%q is placed on core %d, but the module puts it on core %d; remove the placement", placement.Partition, placement.Core, w.Core)})
		}
	}
	for i, w := range p.Timing.Workloads {
		partition := p.run.partitions.find(w.Partition)
		overridden := w.Schedule == "" && homes[home{partition, w.Core}]
		if w.Core != arinc.AnyCore && scheduled[partition] && !bound[&p.Timing.Workloads[i]] && !overridden {
			p.run.misdirected[partition] = true
			p.stop(nil, Finding{Position: w.Position, Partitions: about(partition), Message: fmt.Sprintf(
				"this workload is for core %d, where %q has no window; correct Core, or place the partition there", w.Core, partition.Label())})
		}
	}
}
