package memsched

import (
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"path/filepath"
	"strings"
	"testing"
)

func isExact(path string) bool { return strings.HasPrefix(path, "exact_") }

func parsePackage(t *testing.T, set *token.FileSet) []*ast.File {
	t.Helper()
	paths, _ := filepath.Glob("*.go")
	var files []*ast.File
	for _, path := range paths {
		if strings.HasSuffix(path, "_test.go") || path == "doc.go" {
			continue
		}
		if !isExact(path) && !strings.HasPrefix(path, "heuristic_") {
			t.Errorf("the name of %s does not say whether it is exact", path)
		}
		file, err := parser.ParseFile(set, path, nil, 0)
		if err != nil {
			t.Fatal(err)
		}
		files = append(files, file)
	}
	return files
}

func TestExactFilesUseNoFloatAndNothingHeuristic(t *testing.T) {
	set := token.NewFileSet()
	info := types.Info{Types: map[ast.Expr]types.TypeAndValue{}, Uses: map[*ast.Ident]types.Object{}}
	config := types.Config{Importer: importer.Default()}
	own, err := config.Check("memsched", set, parsePackage(t, set), &info)
	if err != nil {
		t.Fatal(err)
	}
	for expression, value := range info.Types {
		at := set.Position(expression.Pos())
		basic, isBasic := value.Type.Underlying().(*types.Basic)
		if isExact(at.Filename) && isBasic && basic.Info()&types.IsFloat != 0 {
			t.Errorf("%v has a float", at)
		}
	}
	for name, object := range info.Uses {
		at := set.Position(name.Pos())
		if isExact(at.Filename) && object.Pkg() == own && !isExact(set.Position(object.Pos()).Filename) {
			t.Errorf("%v uses %s, which is heuristic", at, name)
		}
	}
}
