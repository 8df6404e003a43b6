package arinc

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/a653verify/a653verify/internal/regular"
)

// inclusion is an element that stands for a file.
type inclusion struct {
	site      Position
	attribute string // that names the file
	folder    string // from which that name counts
	path      string
	root      Position // zero if the file is missing
}

// files returns the module's own, those includes that have changed or hold one that has, and
// in another folder, copies of its siblings.
func (e *editor) files(path string) ([]File, error) {
	m := e.module
	paths := map[*Source]string{m.Position.source: path}
	sources := []*Source{m.Position.source}
	if regular.Identity(filepath.Dir(m.Position.File)) != regular.Identity(filepath.Dir(path)) {
		for _, source := range m.siblings {
			below, _ := filepath.Rel(filepath.Dir(m.Position.File), source.Path) // its path was joined to that
			paths[source] = filepath.Join(filepath.Dir(path), below)
			sources = append(sources, source)
		}
	}
	taken := map[string]bool{filepath.Clean(TimingPath(path)): true}
	for _, i := range m.includes {
		taken[filepath.Clean(i.path)] = true
	}
	for _, i := range m.includes {
		if source := i.root.source; e.hasChanges(source) {
			paths[source] = e.includedPath(path, source.Path, taken)
			sources = append(sources, source)
		}
	}
	for _, i := range m.includes {
		if holder, isWritten := paths[i.site.source]; isWritten {
			e.point(i, holder, paths[i.root.source])
		}
	}
	files := make([]File, len(sources))
	for i, source := range sources {
		data, err := source.codec.EncodeXML(applySplices(source.text, e.splices[source]))
		if err != nil {
			return nil, fmt.Errorf("%s cannot be rewritten: %w", source.Path, err)
		}
		files[i] = File{paths[source], data}
	}
	return files, e.failure
}

func (e *editor) hasChanges(source *Source) bool {
	holdsChanges := func(i inclusion) bool { return i.site.source == source && e.hasChanges(i.root.source) }
	return len(e.splices[source]) > 0 || slices.ContainsFunc(e.module.includes, holdsChanges)
}

// includedPath names a new file after the module's and its old one. A module that is rewritten
// under its own name keeps those that are named so already.
func (e *editor) includedPath(module, old string, taken map[string]bool) string {
	stem := strings.TrimSuffix(module, filepath.Ext(module))
	if module == e.module.Position.File && strings.HasPrefix(old, filepath.Clean(stem)+".") {
		return old
	}
	path := stem + "." + filepath.Base(old)
	for n := 2; taken[filepath.Clean(path)]; n++ {
		path = fmt.Sprintf("%s.%d.%s", stem, n, filepath.Base(old))
	}
	taken[filepath.Clean(path)] = true
	return path
}

// point makes an include of a file that is written find its new file or, without one, its old.
func (e *editor) point(i inclusion, holder, target string) {
	if change, needed := i.pointed(holder, target); needed {
		e.splice(i.site, change)
	}
}

// pointed returns the change with which the element finds a target from a new holder. An empty
// target is its own file.
func (i inclusion) pointed(holder, target string) (change splice, needed bool) {
	folder := filepath.Dir(holder)
	if target == "" {
		target = i.path
		if regular.Identity(folder) == regular.Identity(filepath.Dir(i.site.File)) {
			return splice{}, false
		}
	}
	start, end, _ := i.site.valueRange(i.attribute) // it has been read
	if target == i.path && filepath.IsAbs(i.site.source.text[start:end]) {
		return splice{}, false
	}
	targetFolder := regular.Identity(filepath.Dir(target))
	address, err := filepath.Rel(regular.Identity(folder), filepath.Join(targetFolder, filepath.Base(target)))
	hasBase := i.folder != filepath.Dir(i.site.File) // an xml:base would be added to the address
	leavesLink := regular.Identity(filepath.Dir(filepath.Join(folder, address))) != targetFolder
	if err != nil || hasBase || leavesLink {
		address = regular.Identity(target)
	}
	address = filepath.ToSlash(address)
	if i.attribute == "href" { // XNG's is not known to be more than a path
		address = strings.NewReplacer("%", "%25", "#", "%23", " ", "%20").Replace(address)
	}
	return splice{start, end, escaped(address)}, true
}
