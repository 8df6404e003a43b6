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
	"github.com/a653verify/a653verify/verifier"
)

// changeSet is the modules that some changed files ask to verify.
type changeSet struct {
	modules []string
	// deletedTiming holds, by module, the timing file that was beside it.
	deletedTiming map[string]string
}

// affectedModules turns the files that a commit changes into the modules to
// verify. A timing file or an included file stands for its module, and any
// other file is passed over. The timing file of the whole call, if there is
// one, stands for every module.
func affectedModules(changed []string, timing string, log hclog.Logger) (changeSet, error) {
	set := changeSet{deletedTiming: map[string]string{}}
	finder := includers{}
	for _, path := range changed {
		path = filepath.Clean(path)
		module, besideModule := moduleOfTimingFile(path)
		switch kind := arinc.Identify(path); {
		case timing != "" && resolved(path) == resolved(timing):
			all := allModules(".", filepath.Dir(path))
			if len(all) == 0 {
				return changeSet{}, fmt.Errorf("%s has changed, but there is no module beside it or below the working directory; "+
					"name the modules that it is for", path)
			}
			set.modules = append(set.modules, all...)
		case kind == arinc.ModuleFile:
			set.modules = append(set.modules, path)
		case besideModule:
			set.modules = append(set.modules, module)
			if !exists(path) {
				set.deletedTiming[module] = path
			}
		default:
			found := finder.of(path)
			switch {
			case len(found) > 0:
				set.modules = append(set.modules, found...)
			case isBrokenModule(path, kind):
				set.modules = append(set.modules, path)
			case kind == arinc.TimingFile:
				log.Warn("this timing file was not checked, as no module is beside it; use --timing", "file", path)
			default:
				log.Info("belongs to no module", "file", path)
			}
		}
	}
	slices.Sort(set.modules)
	set.modules = slices.Compact(set.modules)
	return set, nil
}

// moduleOfTimingFile returns the file that a timing file lies beside, if there is one.
func moduleOfTimingFile(path string) (string, bool) {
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

// isBrokenModule recognises a module that no longer looks like one: by its
// timing file, or because nothing in the file says that it is anything else.
func isBrokenModule(path string, kind arinc.FileKind) bool {
	if exists(arinc.TimingPath(path)) {
		return true
	}
	if kind != arinc.UnreadableFile || !isXML(path) {
		return false
	}
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return false
	}
	input, _ := arinc.Load(path, arinc.Options{}) // verifying it will report the fault
	return info.Size() == 0 || len(input.Sources) == 0
}

func isXML(path string) bool { return strings.EqualFold(filepath.Ext(path), ".xml") }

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

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// deletedInCommit returns the XML files that git has deleted, if pre-commit
// runs this program. pre-commit itself names only files that still exist.
func deletedInCommit() ([]string, error) {
	if os.Getenv("PRE_COMMIT") == "" {
		return nil, nil
	}
	revisions := "--cached"
	if from, to := os.Getenv("PRE_COMMIT_FROM_REF"), os.Getenv("PRE_COMMIT_TO_REF"); from != "" && to != "" {
		revisions = from + "..." + to
	}
	names, err := exec.Command("git", "diff", "--name-only", "--no-renames", "--diff-filter=D", "-z", revisions, "--").Output()
	if err != nil {
		return nil, fmt.Errorf("cannot ask git for the deleted files: %w; run the hook inside its repository", err)
	}
	return slices.DeleteFunc(strings.Split(string(names), "\x00"), func(name string) bool { return !isXML(name) }), nil
}
