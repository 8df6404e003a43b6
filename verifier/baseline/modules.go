package baseline

import (
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/a653verify/a653verify/internal/list"
	"github.com/a653verify/a653verify/internal/stored"
	"github.com/a653verify/a653verify/verifier"
)

// pairModules finds each module in the baseline, and returns the files of the baseline's others.
// A delivery can lie in another folder than the one before, and a lone module can have another name.
func pairModules(
	before []stored.Module, now []*verifier.Module,
) (map[*verifier.Module]*stored.Module, []string) {
	oldPaths := list.Map(before, func(m stored.Module) string { return path.Clean(m.File) })
	newPaths := list.Map(now, func(m *verifier.Module) string { return path.Clean(filepath.ToSlash(m.File)) })
	indexes := indexesOf(newPaths, oldPaths)
	if len(indexes) == 0 {
		indexes = indexesOf(list.Map(newPaths, absolute), list.Map(oldPaths, absolute))
	}
	if len(indexes) == 0 {
		indexes = indexesOf(belowCommonFolder(newPaths), belowCommonFolder(oldPaths))
	}
	if len(before) == 1 && len(now) == 1 {
		indexes[0] = 0
	}
	pairs, isPaired := map[*verifier.Module]*stored.Module{}, map[string]bool{}
	for current, old := range indexes {
		pairs[now[current]] = &before[old]
		isPaired[oldPaths[old]] = true
	}
	return pairs, slices.DeleteFunc(oldPaths, func(file string) bool { return isPaired[file] })
}

// indexesOf maps the index of a path to that of the same one among others.
func indexesOf(paths, others []string) map[int]int {
	byPath := map[string]int{}
	for i, other := range others {
		byPath[other] = i
	}
	indexes := map[int]int{}
	for i, file := range paths {
		if other, found := byPath[file]; found {
			indexes[i] = other
		}
	}
	return indexes
}

func absolute(file string) string {
	if whole, err := filepath.Abs(filepath.FromSlash(file)); err == nil {
		return whole
	}
	return file
}

func belowCommonFolder(paths []string) []string {
	var common string
	for i, file := range paths {
		if i == 0 {
			common, _ = path.Split(file)
		}
		for !strings.HasPrefix(file, common) {
			common, _ = path.Split(strings.TrimSuffix(common, "/"))
		}
	}
	return list.Map(paths, func(file string) string { return file[len(common):] })
}
