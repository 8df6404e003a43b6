package audit

import "fmt"

// claim is an activation of the report. Only its own workload's check looks at it.
type claim struct {
	*activation
	isChecked bool
}

// checkSchedule holds the report's activations, its claims, to those that the
// windows and workloads give. It reports whether every window has a workload.
func (a *moduleAudit) checkSchedule(s schedule) (complete bool) {
	where := fmt.Sprintf("%s: schedule %s", a.module.File, s.ID)
	t, err := newTimeline(*a.module.Platform, s, a.revision, a.steps)
	if err != nil {
		a.fault(where, "%v", err)
		return true // one fault is enough
	}
	claims := make(map[identity]*claim, len(s.Activations))
	listed := make([]claim, len(s.Activations))
	for i := range s.Activations {
		listed[i].activation = &s.Activations[i]
		id := listed[i].identity()
		if claims[id] != nil {
			a.fault(where, "%v is listed twice", id)
		}
		claims[id] = &listed[i]
	}
	var owned []ownedWorkload
	for _, w := range s.Workloads {
		own, err := t.claim(w)
		if err != nil {
			a.fault(where, "the workload of %q: %v", w.Partition, err)
			continue
		}
		owned = append(owned, ownedWorkload{w, own})
	}
	a.inParts(t, owned, func(part *moduleAudit, derived activations) { part.checkWorkload(where, derived, claims) })
	a.checkBestEffort(where, t)
	a.checkResponses(where, s)
	for _, c := range listed {
		if !c.isChecked {
			a.fault(where, "%v follows from no workload", c.identity())
		}
	}
	return len(t.unclaimed) == 0
}

// checkBestEffort claims the windows of the partitions for which the report proves nothing.
func (a *moduleAudit) checkBestEffort(where string, t *timeline) {
	for _, b := range t.BestEffort {
		if !t.claimCores(b.Partition, b.Core) || !a.module.reports("best-effort") {
			a.fault(where, "the best-effort partition %q has no windows of its own, or no finding", b.Partition)
		}
		a.note(where, "nothing is proved for the best-effort partition %q, as the report says", b.Partition)
	}
	for _, w := range t.Workloads {
		for _, p := range w.Background {
			a.note(where, "nothing is proved for the background process %q of %q, as the report says",
				p.Name, w.Partition)
		}
	}
}

func (a *moduleAudit) checkWorkload(where string, derived activations, claims map[identity]*claim) {
	var passes []activation
	allPass := true
	for goals := range derived.goals {
		g := goals[0]
		claim := claims[g.identity]
		if claim == nil || claim.isChecked {
			a.fault(where, "%v is missing", g.identity)
			allPass = false
			continue
		}
		claim.isChecked = true
		fault := derived.faultAmong(goals, *claim.activation)
		switch {
		case fault != "":
			a.fault(where, "%v: %s", g.identity, fault)
			allPass = false
		case claim.Verdict == "pass":
			a.Proved++
			if claim.Process != "" {
				passes = append(passes, *claim.activation)
			}
			a.doubts.countPass(derived.timeline, goals)
			a.responses[g.identity] = derived.claimedResponse(g, *claim.activation)
		default:
			a.Failed++
			allPass = false
		}
	}
	if allPass && len(derived.workload.Processes) > 0 && !a.steps.exhausted() {
		a.recheckProcesses(where, derived, passes)
	}
}

// faultOf returns what is wrong with a claim, if anything.
func (t *timeline) faultOf(g goal, claim activation) string {
	curves := t.curves(g)
	at, fits := curves.firstFit(g)
	available := periodsOf(g.stretches)
	claim, timesAgree := t.inUnits(claim)
	switch {
	case !timesAgree:
		return "its times in nanoseconds are missing, or are not its periods"
	case claim.ReleaseNs != g.release || claim.AvailablePeriods != available:
		return fmt.Sprintf("the windows release it at %d ns with %d ns, not at %d ns with %d",
			g.release, available*t.unitNs(), claim.ReleaseNs, times(claim.AvailablePeriods, t.unitNs()))
	case at.load != load{claim.ExecutionSlots, claim.Transactions}:
		return fmt.Sprintf("its workload gives %d slots and %d transactions, not %d and %d",
			at.load.execution, at.load.transactions, claim.ExecutionSlots, claim.Transactions)
	case claim.Verdict == "pass" && !curves.proves(claim, at):
		return fmt.Sprintf("its certificate does not prove that it finishes within its span and its %d ns",
			available*t.unitNs())
	case claim.Verdict != "pass" && (fits || claim.Verdict != "fail"):
		return fmt.Sprintf("the verdict %q is wrong", claim.Verdict)
	case !t.hasTrueSpans(g, claim, at.load):
		return "its span or its published span is not the least that suffices"
	case claim.Verdict == "fail" && (claim.Price != "" || claim.RegulatedStretches != nil || claim.ResponseNs != nil):
		return "it fails, yet has a certificate or a response time"
	case claim.Verdict == "fail" && claim.Span != nil && *claim.Span <= available:
		return "it fails, yet its span lies within its time"
	case claim.Verdict == "fail":
		return ""
	case claim.Process != "" && (claim.ResponseNs == nil || *claim.ResponseNs != t.response(g, *claim.Span)):
		return "its response time does not follow from its span"
	case !t.hasTrueHeadroom(g, claim):
		return "its headroom is misstated"
	}
	return ""
}
