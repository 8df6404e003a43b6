package app

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/regular"
)

// moduleFinder reads each folder once. One that cannot be listed holds no module.
type moduleFinder struct {
	// readers holds, for each folder, the modules there that read each file.
	readers map[string]map[string][]string
	timing  string   // the file for all modules, if there is one
	tree    []string // the folders below the working directory
}

func newModuleFinder(timing string) *moduleFinder {
	return &moduleFinder{readers: map[string]map[string][]string{}, timing: timing}
}

// includersNear looks beside a file and in the two folders above, which is where
// the dialects keep the module of an included file.
func (f *moduleFinder) includersNear(path string) []string {
	beside := filepath.Dir(path)
	return f.includersIn([]string{beside, filepath.Join(beside, ".."), filepath.Join(beside, "..", "..")}, path)
}

func (f *moduleFinder) includersAnywhere(path string) []string {
	return f.includersIn(f.folders(), path)
}

func (f *moduleFinder) includersIn(folders []string, path string) []string {
	var modules []string
	file := regular.Identity(path)
	for _, folder := range folders {
		if f.readers[folder] == nil {
			f.readers[folder] = f.readersIn(folder)
		}
		modules = append(modules, f.readers[folder][file]...)
	}
	return modules
}

// all returns the modules below the working directory, and those in one more folder.
func (f *moduleFinder) all(also string) []string {
	modules := modulesIn(also)
	for _, folder := range f.folders() {
		if regular.Identity(folder) != regular.Identity(also) {
			modules = append(modules, modulesIn(folder)...)
		}
	}
	return modules
}

// folders leaves out hidden ones.
func (f *moduleFinder) folders() []string {
	if f.tree != nil {
		return f.tree
	}
	_ = filepath.WalkDir(".", func(path string, entry fs.DirEntry, _ error) error {
		if entry == nil || !entry.IsDir() {
			return nil
		}
		if path != "." && strings.HasPrefix(entry.Name(), ".") {
			return fs.SkipDir
		}
		f.tree = append(f.tree, path)
		return nil
	})
	return f.tree
}

func modulesIn(folder string) []string {
	var modules []string
	entries, _ := os.ReadDir(folder)
	for _, entry := range entries {
		path := filepath.Join(folder, entry.Name())
		if isXML(path) && arinc.Identify(path) == arinc.ModuleFile {
			modules = append(modules, path)
		}
	}
	return modules
}

func (f *moduleFinder) readersIn(folder string) map[string][]string {
	byFile := map[string][]string{}
	for _, module := range modulesIn(folder) {
		input, _ := arinc.Load(module, arinc.Options{TimingFile: f.timing}) // verifying it will report any fault
		for _, path := range input.Paths {
			file := regular.Identity(path)
			byFile[file] = append(byFile[file], module)
		}
	}
	return byFile
}
