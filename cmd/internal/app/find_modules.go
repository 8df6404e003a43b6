package app

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/a653verify/a653verify/arinc"
)

// allModules looks below one folder, hidden ones aside, and in another.
func allModules(tree, folder string) []string {
	var modules []string
	// A folder that cannot be listed holds no module for us.
	_ = filepath.WalkDir(tree, func(path string, entry fs.DirEntry, _ error) error {
		switch {
		case entry == nil || !entry.IsDir():
		case path != tree && strings.HasPrefix(entry.Name(), "."):
			return fs.SkipDir
		case resolved(path) != resolved(folder):
			modules = append(modules, modulesIn(path)...)
		}
		return nil
	})
	return append(modules, modulesIn(folder)...)
}

func modulesIn(folder string) []string {
	var modules []string
	entries, _ := os.ReadDir(folder) // a folder that cannot be listed holds no module for us
	for _, entry := range entries {
		path := filepath.Join(folder, entry.Name())
		if isXML(path) && arinc.Identify(path) == arinc.ModuleFile {
			modules = append(modules, path)
		}
	}
	return modules
}

// includers holds, for each folder searched, the modules there that read each
// file.
type includers map[string]map[string][]string

// of looks beside a file and in the two folders above, which is where the
// dialects keep the module of an included file.
func (known includers) of(path string) []string {
	var modules []string
	file, folder := resolved(path), filepath.Dir(path)
	for range 3 {
		if known[folder] == nil {
			known[folder] = readers(folder)
		}
		modules = append(modules, known[folder][file]...)
		folder = filepath.Dir(folder)
	}
	return modules
}

func readers(folder string) map[string][]string {
	byFile := map[string][]string{}
	for _, module := range modulesIn(folder) {
		input, _ := arinc.Load(module, arinc.Options{}) // verifying it will report any fault
		for _, path := range input.Paths {
			file := resolved(path)
			byFile[file] = append(byFile[file], module)
		}
	}
	return byFile
}
