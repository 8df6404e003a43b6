package app

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/a653verify/a653verify/internal/regular"
)

func isXML(path string) bool { return strings.EqualFold(filepath.Ext(path), ".xml") }

func mayBeSheet(path string) bool {
	return slices.Contains([]string{".csv", ".tsv", ".txt"}, strings.ToLower(filepath.Ext(path)))
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// distinctFiles keeps the first of several paths to one file. A link is another module, since
// it has its own timing file.
func distinctFiles(paths []string) []string {
	seen := map[string]bool{}
	var distinct []string
	for _, path := range paths {
		key := filepath.Join(regular.Identity(filepath.Dir(path)), filepath.Base(path))
		if !seen[key] {
			seen[key] = true
			distinct = append(distinct, path)
		}
	}
	return distinct
}

// expandPatterns is for a shell that does not, as on Windows. A pattern that matches nothing
// stays, so that it is reported.
func expandPatterns(arguments []string) []string {
	var paths []string
	for _, argument := range arguments {
		var matches []string
		if strings.ContainsAny(argument, "*?[") && !exists(argument) {
			matches, _ = filepath.Glob(argument) // a faulty pattern matches nothing
		}
		if len(matches) == 0 {
			matches = []string{argument}
		}
		paths = append(paths, matches...)
	}
	return paths
}
