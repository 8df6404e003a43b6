package evidence

import (
	"path"
	"path/filepath"
	"strings"

	"github.com/a653verify/a653verify/internal/regular"
	"github.com/a653verify/a653verify/internal/stored"
)

// maxBytes is more than any input has.
const maxBytes = 128 << 20

// file is an input that is at hand. It is the zero value for one that is not.
type file struct {
	path, sha256 string
	contents     []byte
	otherCopy    string // that could be meant too, and differs
}

// finder finds inputs, which a report names as they were given to verify.
type finder struct {
	folder string // the report's
	// owners counts the inputs whose paths end in each way.
	owners map[string]int
}

func newFinder(report *stored.Report, folder string) finder {
	f, seen := finder{folder, map[string]int{}}, map[string]bool{}
	for _, m := range report.Modules {
		for _, input := range m.Inputs {
			if name := path.Clean(input.File); !seen[name] {
				seen[name] = true
				for _, ending := range endingsOf(name) {
					f.owners[ending]++
				}
			}
		}
	}
	return f
}

// endingsOf gives a/b/c, b/c and c.
func endingsOf(name string) []string {
	const most = 64
	parts := strings.Split(strings.TrimPrefix(name, "/"), "/")
	var endings []string
	for i := max(len(parts)-most, 0); i < len(parts); i++ {
		endings = append(endings, path.Join(parts[i:]...))
	}
	return endings
}

// find looks from the working directory, then beside the report, then from the folders above that.
func (f finder) find(name string) file {
	var found file
	for _, paths := range [][]string{{filepath.FromSlash(name)}, f.pathsBeside(name), f.pathsAbove(name)} {
		switch next := readFirst(paths...); {
		case found.sha256 == "":
			found = next
		case next.sha256 != "" && next.sha256 != found.sha256:
			found.otherCopy = next.path
		}
	}
	return found
}

// pathsBeside leaves off ever more of a name's folders, as long as it is not another input's too.
func (f finder) pathsBeside(name string) []string {
	var paths []string
	for _, ending := range endingsOf(path.Clean(name)) {
		if f.owners[ending] == 1 || ending == path.Clean(name) {
			paths = append(paths, filepath.Join(f.folder, filepath.FromSlash(ending)))
		}
	}
	return paths
}

func (f finder) pathsAbove(name string) []string {
	const mostLevels = 4
	if filepath.IsAbs(filepath.FromSlash(name)) {
		return nil
	}
	var paths []string
	folder := f.folder
	for range mostLevels {
		folder = filepath.Join(folder, "..")
		paths = append(paths, filepath.Join(folder, filepath.FromSlash(name)))
	}
	return paths
}

func readFirst(paths ...string) file {
	for _, candidate := range paths {
		if contents, err := regular.Read(candidate, maxBytes); err == nil {
			return file{path: candidate, sha256: regular.SHA256(contents), contents: contents}
		}
	}
	return file{}
}
