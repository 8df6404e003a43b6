//go:build mutate

package main

import (
	"encoding/json"
	"fmt"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// instrument writes copies of the chosen targets into a folder, and returns their mutations and the file that
// makes the go command take the copies.
func instrument(folder string, chosen *regexp.Regexp) (all []mutation, overlay string, err error) {
	copies := map[string]string{}
	for _, target := range slices.Sorted(maps.Keys(targets)) {
		p, err := loadPackage(target)
		if err != nil {
			return nil, "", err
		}
		isTarget := regexp.MustCompile(`^(` + targets[target] + `)\.go$`)
		for _, file := range p.files {
			path := p.positions.File(file.Pos()).Name()
			if !isTarget.MatchString(filepath.Base(path)) || !chosen.MatchString(path) {
				continue
			}
			r := rewriter{loadedPackage: p, path: path, mutations: all}
			copies[path] = filepath.Join(folder, fmt.Sprintf("%d.go", len(copies)))
			if err := r.writeCopy(file, copies[path]); err != nil {
				return nil, "", err
			}
			all = r.mutations
		}
	}
	overlay = filepath.Join(folder, "overlay.json")
	text, _ := json.Marshal(map[string]map[string]string{"Replace": copies}) // strings cannot fail
	return all, overlay, os.WriteFile(overlay, text, 0o600)
}

// loadedPackage has the types of its expressions, since constants and text are not mutated.
type loadedPackage struct {
	positions *token.FileSet
	files     []*ast.File
	info      *types.Info
}

func loadPackage(folder string) (loadedPackage, error) {
	p := loadedPackage{positions: token.NewFileSet(), info: &types.Info{Types: map[ast.Expr]types.TypeAndValue{}}}
	paths, _ := filepath.Glob(folder + "/*.go") // the pattern is valid
	for _, path := range paths {
		if strings.HasSuffix(path, "_test.go") {
			continue
		}
		file, err := parser.ParseFile(p.positions, path, nil, 0)
		if err != nil {
			return p, err
		}
		p.files = append(p.files, file)
	}
	const format = "{{.ImportPath}}={{.Export}}"
	listing, err := exec.Command("go", "list", "-export", "-deps", "-f", format, "./"+folder).Output()
	if err != nil {
		return p, fmt.Errorf("cannot compile %s: %w", folder, err)
	}
	compiled := map[string]string{}
	for line := range strings.Lines(string(listing)) {
		name, path, _ := strings.Cut(strings.TrimSpace(line), "=")
		compiled[name] = path
	}
	open := func(name string) (io.ReadCloser, error) { return os.Open(compiled[name]) }
	config := types.Config{Importer: importer.ForCompiler(p.positions, "gc", open)}
	_, err = config.Check(folder, p.positions, p.files, p.info)
	return p, err
}
