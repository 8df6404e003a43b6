//go:build mutate

package main

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"os"
	"strings"
)

// mutation is one changed operator. Its name has the source line, which outlasts its line number.
type mutation struct {
	number       int
	name         string
	line, column int
}

// rewriter turns the operators of a file into calls of package mutant.
type rewriter struct {
	loadedPackage
	path, source string
	mutations    []mutation
}

func (r *rewriter) writeCopy(file *ast.File, path string) error {
	source, err := os.ReadFile(r.path)
	if err != nil {
		return err
	}
	r.source = string(source)
	clause := r.offset(file.Name.End())
	body := r.between(file, clause, len(source))
	const use = "; import \"github.com/a653verify/a653verify/scripts/mutate/mutant\""
	return os.WriteFile(path, []byte(r.source[:clause]+use+body+"\nvar _ = mutant.On\n"), 0o600)
}

func (r *rewriter) offset(at token.Pos) int { return r.positions.Position(at).Offset }

// text returns that of a node, rewritten.
func (r *rewriter) text(n ast.Node) string {
	if r.isMutable(n) {
		return r.mutated(n)
	}
	return r.between(n, r.offset(n.Pos()), r.offset(n.End()))
}

// between rewrites the outermost mutable nodes below one that is not.
func (r *rewriter) between(parent ast.Node, start, end int) string {
	var text strings.Builder
	ast.Inspect(parent, func(n ast.Node) bool {
		if !r.isMutable(n) {
			return true
		}
		text.WriteString(r.source[start:r.offset(n.Pos())] + r.mutated(n))
		start = r.offset(n.End())
		return false
	})
	return text.String() + r.source[start:end]
}

func (r *rewriter) isMutable(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.IncDecStmt:
		return true
	case *ast.UnaryExpr:
		return n.Op == token.SUB && r.info.Types[n].Value == nil
	case *ast.BinaryExpr:
		of := r.info.Types[n]
		basic, isBasic := of.Type.Underlying().(*types.Basic)
		isText := isBasic && basic.Info()&types.IsString != 0
		return of.Value == nil && !isText && (arithmetic[n.Op] != "" || n.Op.Precedence() <= token.EQL.Precedence())
	}
	return false
}

var arithmetic = map[token.Token]string{
	token.ADD: "Plus", token.SUB: "Minus", token.MUL: "Times", token.QUO: "Over", token.REM: "Modulo",
	token.INC: "Plus", token.DEC: "Minus",
}

// add returns the number of a new mutation.
func (r *rewriter) add(kind string, at token.Pos) int {
	position := r.positions.Position(at)
	line, _, _ := strings.Cut(r.source[position.Offset-position.Column+1:], "\n")
	name := r.path + " " + kind + " " + strings.TrimSpace(line)
	r.mutations = append(r.mutations, mutation{len(r.mutations) + 1, name, position.Line, position.Column})
	return len(r.mutations)
}

func (r *rewriter) mutated(n ast.Node) string {
	switch n := n.(type) {
	case *ast.IncDecStmt:
		x := r.text(n.X)
		return fmt.Sprintf("%s = mutant.%s(%d, %[1]s, 1)", x, arithmetic[n.Tok], r.add("arithmetic", n.TokPos))
	case *ast.UnaryExpr:
		return fmt.Sprintf("mutant.Negative(%d, %s)", r.add("arithmetic", n.OpPos), r.text(n.X))
	case *ast.BinaryExpr:
		return r.mutatedBinary(n, r.text(n.X), r.text(n.Y))
	}
	return ""
}

func (r *rewriter) mutatedBinary(n *ast.BinaryExpr, x, y string) string {
	var comparison string
	switch n.Op {
	case token.LAND, token.LOR: // De Morgan's law swaps them, and keeps the short cut
		return fmt.Sprintf("((((%s) != mutant.On(%d)) %v ((%s) != mutant.On(%[2]d))) != mutant.On(%[2]d))",
			x, r.add("and-or", n.OpPos), n.Op, y)
	case token.EQL, token.NEQ:
		comparison = fmt.Sprintf("(%s %v %s)", x, n.Op, y)
	case token.LSS, token.GTR, token.GEQ, token.LEQ:
		function := map[token.Token]string{
			token.LSS: "mutant.Less", token.GTR: "mutant.Greater",
			token.GEQ: "!mutant.Less", token.LEQ: "!mutant.Greater",
		}[n.Op]
		comparison = fmt.Sprintf("%s(%d, %s, %s)", function, r.add("boundary", n.OpPos), x, y)
	default:
		return fmt.Sprintf("mutant.%s(%d, %s, %s)", arithmetic[n.Op], r.add("arithmetic", n.OpPos), x, y)
	}
	return fmt.Sprintf("(%s != mutant.On(%d))", comparison, r.add("negation", n.OpPos))
}
