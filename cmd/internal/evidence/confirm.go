package evidence

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/charset"
	"github.com/a653verify/a653verify/internal/list"
	"github.com/a653verify/a653verify/internal/stored"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier"
)

// confirm verifies a module's files again, and holds the report to what they state.
func (o *Outcome) confirm(report *stored.Report, claimed stored.Module, contents map[string][]byte, path string) {
	m, doubtsBefore := o.verifyAsClaimed(claimed, contents), len(o.Doubts)
	if _, err := os.Stat(arinc.TimingPath(path)); err == nil && m.Input.Module != nil && m.Input.Timing == nil {
		o.cannotConfirm(claimed, "it was made without "+arinc.TimingPath(path))
	}
	var faults []string
	switch {
	case m.Status == verifier.Unreadable && report.Analysis < stored.Revision:
		o.cannotConfirm(claimed, m.Errors[0].Error())
		return
	case m.Status == verifier.Unreadable:
		faults = []string{"its inputs cannot be read as the report lists them: " + m.Errors[0].Error()}
	case report.Analysis < stored.Revision:
		actual := stored.ModuleOf(m)
		faults = slices.Concat(o.differencesFromFirstRevision(claimed, actual, m.Input.Module),
			o.lostFindings(report, claimed, actual))
	default:
		actual := stored.ModuleOf(m)
		faults = slices.Concat(differences(claimed, actual), o.lostFindings(report, claimed, actual))
	}
	const mostListed = 20
	for _, fault := range faults[:min(len(faults), mostListed)] {
		o.Faults = append(o.Faults, claimed.File+": "+fault)
	}
	if len(faults) == 0 && len(o.Doubts) == doubtsBefore {
		o.Confirmed++
	}
}

func (o *Outcome) cannotConfirm(claimed stored.Module, reason string) {
	o.Doubts = append(o.Doubts, claimed.File+": the report is not confirmed, so verify its inputs again: "+reason)
}

func differences(claimed, actual stored.Module) []string {
	lines := stored.Differences(claimed, actual)
	if claimed.Dialect != actual.Dialect {
		lines = append(lines, fmt.Sprintf("the dialect: %s → %s", claimed.Dialect, actual.Dialect))
	}
	return list.Map(lines, func(line string) string { return "from the report to its inputs, " + line })
}

// verifyAsClaimed finds the flags with which the report was made. It sees no file but the report's inputs.
func (o *Outcome) verifyAsClaimed(claimed stored.Module, contents map[string][]byte) *verifier.Module {
	path := filepath.FromSlash(claimed.File)
	options := verifier.Options{
		Options:       arinc.Options{Overlay: contents, OverlayOnly: true},
		StructureOnly: claimed.StructureOnly, NoAdvice: true,
	}
	input := loadAll(path, &options.Options)
	if input.Timing != nil && input.Timing.Platform != nil && claimed.Platform != nil {
		o.takeOverrides(claimed, input.Timing, &options)
	}
	result, err := verifier.VerifyInput(input, options)
	if err != nil || input.Timing == nil { // reading it again gives the cause, if there is one
		options.Policy = ""
		options.StallModel = ""
		result, _ = verifier.Verify([]string{path}, options) // the options are now valid
	}
	return result.Modules[0]
}

// loadAll names a timing file if an input would otherwise stay unread.
func loadAll(path string, options *arinc.Options) arinc.Input {
	input, _ := arinc.Load(path, *options) // verifying it reports any fault
	isRead := map[string]bool{}
	for _, source := range input.Sources {
		isRead[filepath.Clean(source.Path)] = true
	}
	const mostTried = 8
	var tried int
	for _, file := range slices.Sorted(maps.Keys(options.Overlay)) {
		if isRead[file] || tried == mostTried || !mentionsTiming(options.Overlay[file]) {
			continue
		}
		tried++
		named := *options
		named.TimingFile = file
		if other, err := arinc.Load(path, named); err == nil {
			*options = named
			return other
		}
	}
	return input
}

func mentionsTiming(contents []byte) bool {
	text, _, _ := charset.Decode(string(contents)) // it is empty if that fails
	return strings.Contains(text, arinc.TimingNamespace) && strings.Contains(text, "Timing")
}

// takeOverrides allows for --policy and --stall-model, and says so.
func (o *Outcome) takeOverrides(claimed stored.Module, timing *arinc.Timing, options *verifier.Options) {
	if model := claimed.Platform.StallModel; model != timing.Platform.StallModel {
		options.StallModel = model
		o.Notes = append(o.Notes, fmt.Sprintf("%s: the report takes the %s stall curve, and the timing data the %s",
			claimed.File, model, timing.Platform.StallModel))
	}
	var policies []memsched.Policy
	for _, s := range claimed.Schedules {
		if s.Skipped == "" {
			policies = append(policies, s.Policy)
		}
	}
	if policies = slices.Compact(policies); len(policies) != 1 || policies[0] == "" {
		return
	}
	options.Policy = policies[0]
	isOther := func(s arinc.MemorySchedule) bool { return s.Policy != string(options.Policy) }
	if slices.ContainsFunc(timing.MemorySchedules, isOther) {
		o.Notes = append(o.Notes, fmt.Sprintf("%s: the report has budgets of the %s policy, not the timing data's own",
			claimed.File, options.Policy))
	}
}

// lostFindings is for those that would fail the report's gate. Rules change between releases, so
// another release's report is not held to them.
func (o *Outcome) lostFindings(report *stored.Report, claimed, actual stored.Module) []string {
	type kind struct {
		rule     string
		severity verifier.Severity
		isWaived bool
	}
	kindOf := func(f stored.Finding) kind { return kind{f.Rule, f.Severity, f.Waived != ""} }
	var lost []string
	for reported, f := range list.Paired(claimed.Findings, actual.Findings, kindOf) {
		if reported != nil || f.Waived != "" {
			continue
		}
		if f.Severity == verifier.Error || f.Severity == verifier.Warning && report.Strict {
			lost = append(lost, fmt.Sprintf("its inputs give a finding of %s that the report lacks: %s",
				f.Rule, f.Message))
		}
	}
	isOfThisRelease := report.Tool.Version == verifier.Version() && report.Analysis == stored.Revision
	if len(lost) > 0 && !isOfThisRelease {
		o.cannotConfirm(claimed, lost[0])
		return nil
	}
	return lost
}

// differencesFromFirstRevision allows for its taking windows as they are written, and other policies.
func (o *Outcome) differencesFromFirstRevision(claimed, actual stored.Module, written *arinc.Module) []string {
	for i := range actual.Schedules {
		s := &actual.Schedules[i]
		s.Windows = stored.WindowsOf(written.Schedules[i], s.Frame)
	}
	for old, current := range list.Paired(claimed.Schedules, actual.Schedules, stored.Schedule.Label) {
		if old != nil && current != nil && (old.Skipped == "") != (current.Skipped == "") {
			o.cannotConfirm(claimed, "this release analyses other schedules than the one that wrote it")
			*current = *old
		}
		if old != nil && current != nil && old.Policy != "" && current.Policy != "" {
			current.Policy = old.Policy
		}
	}
	return list.Map(differences(claimed, actual), func(line string) string {
		return line + " (the release that wrote it may have misread them; verify them again)"
	})
}
