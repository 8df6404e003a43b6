package app

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hashicorp/go-hclog"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/likeness"
	"github.com/a653verify/a653verify/internal/regular"
	"github.com/a653verify/a653verify/verifier"
)

func (s *session) verifyChanged(changed []string, options verifier.Options) (*verifier.Result, error) {
	deleted, err := deletedInCommit()
	if err != nil {
		return nil, err
	}
	set, err := affectedModules(append(changed, deleted...), options.TimingFile, s.log)
	if err != nil {
		return nil, err
	}
	options.HouseRules = set.houseRules()
	return verifier.Verify(set.modules, options)
}

// changeSet is the modules that some changed files ask to verify.
type changeSet struct {
	modules []string
	// deletedTiming holds, by module, the timing file that was beside it.
	deletedTiming map[string]string
}

// affectedModules turns the files that a commit changes into the modules to
// verify. The timing file of the whole call, if there is one, stands for every
// module.
func affectedModules(changed []string, timing string, log hclog.Logger) (changeSet, error) {
	set := changeSet{deletedTiming: map[string]string{}}
	finder := newModuleFinder(timing)
	for _, path := range changed {
		path = filepath.Clean(path)
		if timing != "" && regular.Identity(path) == regular.Identity(timing) {
			all := finder.all(filepath.Dir(path))
			if len(all) == 0 {
				return changeSet{}, fmt.Errorf("%s has changed, "+
					"but there is no module beside it or below the working directory; name the modules that it is for",
					path)
			}
			set.modules = append(set.modules, all...)
			continue
		}
		if module, found := moduleBeside(path); found && !exists(path) {
			set.deletedTiming[module] = path
		}
		set.modules = append(set.modules, modulesOf(path, finder, log)...)
	}
	set.modules = distinctFiles(set.modules)
	slices.Sort(set.modules)
	return set, nil
}

// modulesOf returns the modules that a file stands for. A damaged one stands for
// itself, so that verifying it reports the damage.
func modulesOf(path string, finder *moduleFinder, log hclog.Logger) []string {
	kind := arinc.Identify(path)
	if kind == arinc.ModuleFile {
		return []string{path}
	}
	modules := finder.includersNear(path)
	if module, found := moduleBeside(path); found {
		modules = append(modules, module)
	}
	seems := likeness.Unrelated
	if isXML(path) {
		seems = likeness.Of(path)
	}
	// Reading every module is slow, so an unrelated file does not ask for it.
	if len(modules) > 0 || seems != likeness.Unrelated || mayBeSheet(path) {
		modules = append(modules, finder.includersAnywhere(path)...)
	}
	switch {
	case len(modules) > 0:
		return modules
	case exists(arinc.TimingPath(path)), exists(path) && seems == likeness.DamagedModule:
		return []string{path}
	case seems == likeness.Unrelated, seems == likeness.NoXML:
		log.Info("belongs to no module", "file", path)
	case exists(path):
		log.Warn("not checked, as no module reads it; a timing file can be given with --timing", "file", path)
	}
	return nil
}

// moduleBeside returns the file that a timing file lies beside, if there is one.
func moduleBeside(path string) (string, bool) {
	module, named := arinc.ModulePath(path)
	if !named {
		return "", false
	}
	stem := strings.TrimSuffix(module, ".xml")
	for _, candidate := range []string{module, stem + ".XML", stem} {
		if info, err := os.Stat(candidate); err == nil && !info.IsDir() {
			return candidate, true
		}
	}
	return "", false
}

// houseRules fails a module whose spans a change has left unchecked.
func (set changeSet) houseRules() []verifier.Rule {
	if len(set.deletedTiming) == 0 {
		return nil
	}
	return []verifier.Rule{{
		Name: "timing-deleted", Severity: verifier.Error,
		Doc: "The change deletes a module's timing file, and the module has no other timing data.",
		Run: func(p *verifier.Pass) {
			deleted := set.deletedTiming[p.Module.Position.File]
			if deleted != "" && (p.Timing == nil || p.Timing.Platform == nil) {
				p.Reportf(p.Module.Position, "%s is deleted, so spans are no longer checked; "+
					"restore it or, if that is meant, commit once without this check", deleted)
			}
		},
	}}
}

// deletedInCommit returns the XML files and sheets that git has deleted, if pre-commit
// runs this program. pre-commit itself names only files that still exist.
func deletedInCommit() ([]string, error) {
	if os.Getenv("PRE_COMMIT") == "" {
		return nil, nil
	}
	revisions := "--cached"
	from := os.Getenv("PRE_COMMIT_FROM_REF")
	to := os.Getenv("PRE_COMMIT_TO_REF")
	if from != "" && to != "" {
		revisions = from + "..." + to
	}
	names, err := exec.Command("git", "diff", "--name-only", "--no-renames", "--diff-filter=D", "-z",
		revisions, "--").Output()
	if err != nil {
		return nil, fmt.Errorf("cannot ask git for the deleted files: %w; run the hook inside its repository", err)
	}
	isOther := func(name string) bool { return !isXML(name) && !mayBeSheet(name) }
	return slices.DeleteFunc(strings.Split(string(names), "\x00"), isOther), nil
}
