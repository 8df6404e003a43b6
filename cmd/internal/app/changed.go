package app

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hashicorp/go-hclog"

	"github.com/a653verify/a653verify/arinc"
)

// affectedModules turns the files that a commit changes into the modules to
// verify. A timing file or an included file stands for its module, and any
// other file is passed over.
func affectedModules(changed []string, log hclog.Logger) []string {
	var modules []string
	finder := includers{}
	for _, path := range changed {
		module, namedForTiming := arinc.ModulePath(path)
		switch kind := arinc.Identify(path); {
		case kind == arinc.ModuleFile:
			modules = append(modules, filepath.Clean(path))
		case namedForTiming && arinc.Identify(module) != arinc.OtherFile && exists(module):
			modules = append(modules, filepath.Clean(module))
		case kind == arinc.UnreadableFile && exists(arinc.TimingPath(path)):
			modules = append(modules, filepath.Clean(path)) // a module that is broken past recognition
		default:
			found := finder.of(path)
			if modules = append(modules, found...); len(found) == 0 {
				log.Info("belongs to no module", "file", path)
			}
		}
	}
	slices.Sort(modules)
	return slices.Compact(modules)
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// includers holds, for each folder searched, the modules there that read each
// file.
type includers map[string]map[string][]string

// of looks beside a file and in the two folders above, which is where the
// dialects keep the module of an included file.
func (known includers) of(path string) []string {
	var modules []string
	file, folder := resolved(path), filepath.Dir(path)
	for level := 0; level < 3; level++ {
		if known[folder] == nil {
			known[folder] = readers(folder)
		}
		modules = append(modules, known[folder][file]...)
		if folder == filepath.Dir(folder) {
			break
		}
		folder = filepath.Dir(folder)
	}
	return modules
}

func readers(folder string) map[string][]string {
	byFile := map[string][]string{}
	entries, _ := os.ReadDir(folder) // a folder that cannot be listed holds no module for us
	for _, entry := range entries {
		module := filepath.Join(folder, entry.Name())
		if !strings.EqualFold(filepath.Ext(module), ".xml") || arinc.Identify(module) != arinc.ModuleFile {
			continue
		}
		input, _ := arinc.Load(module, arinc.Options{}) // verifying it will report any fault
		for _, path := range input.Paths {
			file := resolved(path)
			byFile[file] = append(byFile[file], module)
		}
	}
	return byFile
}
