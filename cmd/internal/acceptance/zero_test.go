package acceptance

import (
	"context"
	"go/ast"
	"go/doc"
	"go/parser"
	"go/token"
	"io"
	"path/filepath"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/memsched/experiment"
	"github.com/a653verify/a653verify/reports"
	"github.com/a653verify/a653verify/verifier"
	"github.com/a653verify/a653verify/verifier/audit"
	"github.com/a653verify/a653verify/verifier/baseline"
	"github.com/a653verify/a653verify/verifier/plan"
)

// exported holds, by folder, a zero value of each type that has methods, and each function.
var exported = map[string][]any{
	"arinc": {
		arinc.Duration(0), arinc.Error{}, arinc.Errors{}, arinc.Module{}, arinc.Partition{},
		arinc.Position{}, arinc.Reference{}, arinc.Origin(""), arinc.Draft{}, arinc.LoadDraft,
		arinc.Regulator(""), arinc.ParseRegulator, arinc.Schedule{}, arinc.Time{}, arinc.Timing{}, arinc.Window{},
		arinc.Assemble, arinc.CommonMultiple, arinc.Identify, arinc.Load,
		arinc.ModulePath, arinc.Nearest,
		arinc.NormalID, arinc.TimingPath,
	},
	"memsched": {
		memsched.Curve{}, memsched.Cycle{}, memsched.Frame{}, memsched.Layout{}, memsched.Platform{}, memsched.Price{},
		memsched.FreeSupply{}, memsched.SearchFreeBudgets, memsched.Reservation{},
		memsched.Run{}, memsched.Schedule{},
		memsched.StallModel(0), memsched.Supply{}, memsched.Workload{},
		memsched.LeastBudget, memsched.NewCurve, memsched.NewSupply, memsched.ParsePolicy, memsched.ParseStallModel,
		memsched.ShareByIntensity,
	},
	"memsched/experiment": {experiment.Study{}, experiment.PaperStudies, experiment.Policies},
	"verifier": {
		verifier.Activation{}, verifier.Explanation{}, verifier.Module{}, verifier.Pass{},
		verifier.Platform{}, verifier.Result{},
		verifier.BestEffort{}, verifier.Chain{}, verifier.Visit{},
		verifier.Finding{}, verifier.BlankWorkloads, verifier.Rule{}, verifier.Schedule{}, verifier.Task{},
		verifier.Rules, verifier.TimingTemplate, verifier.TimingTemplateFor, verifier.Verify,
		verifier.VerifyInput, verifier.VerifyModule, verifier.Version,
	},
	"verifier/baseline": {baseline.Baseline{}, baseline.Read},
	"verifier/audit":    {audit.Report{}, audit.Parse},
	"verifier/plan":     {plan.Failure{}, plan.Compare, plan.Make},
	"reports": {
		reports.Annotations, reports.BudgetTable, reports.CanExport, reports.RegulatorScript, reports.CodeQuality,
		reports.Findings, reports.HTML, reports.Headroom,
		reports.JSON, reports.JUnit, reports.Markdown, reports.Printable, reports.SARIF, reports.Text,
	},
}

// zeroArgument is the zero value, or a pointer to one.
func zeroArgument(t reflect.Type) reflect.Value {
	switch {
	case t == reflect.TypeFor[io.Writer]():
		return reflect.ValueOf(io.Discard)
	case t == reflect.TypeFor[context.Context]():
		return reflect.ValueOf(context.Background())
	case t.Kind() == reflect.Pointer:
		return reflect.New(t.Elem())
	}
	return reflect.Zero(t)
}

func callWithZeros(t *testing.T, name string, function reflect.Value) {
	t.Helper()
	defer func() {
		if cause := recover(); cause != nil {
			t.Errorf("%s panics: %v", name, cause)
		}
	}()
	arguments := make([]reflect.Value, function.Type().NumIn())
	for i := range arguments {
		arguments[i] = zeroArgument(function.Type().In(i))
	}
	if function.Type().IsVariadic() {
		arguments = arguments[:len(arguments)-1]
	}
	function.Call(arguments)
}

// declared returns the exported functions and methods of a package, as "Type.Method".
func declared(t *testing.T, folder string) []string {
	t.Helper()
	paths, _ := filepath.Glob(filepath.Join(root, folder, "*.go"))
	set := token.NewFileSet()
	var files []*ast.File
	for _, path := range paths {
		file, err := parser.ParseFile(set, path, nil, 0)
		if err != nil {
			t.Fatal(err)
		}
		files = append(files, file)
	}
	pkg, err := doc.NewFromFiles(set, files, folder)
	if err != nil {
		t.Fatal(err)
	}
	functions := pkg.Funcs
	for _, declaredType := range pkg.Types {
		functions = slices.Concat(functions, declaredType.Funcs, declaredType.Methods)
	}
	var names []string
	for _, f := range functions {
		names = append(names, strings.TrimLeft(f.Recv+"."+f.Name, "*."))
	}
	return names
}

func TestNothingExportedPanicsOnZeroValues(t *testing.T) {
	for folder, values := range exported {
		called := map[string]bool{}
		for _, value := range values {
			if function := reflect.ValueOf(value); function.Kind() == reflect.Func {
				name := strings.TrimPrefix(filepath.Ext(runtime.FuncForPC(function.Pointer()).Name()), ".")
				callWithZeros(t, name, function)
				called[name] = true
				continue
			}
			receiver := reflect.TypeOf(value)
			for method := range reflect.PointerTo(receiver).Methods() {
				name := receiver.Name() + "." + method.Name
				callWithZeros(t, name, reflect.New(receiver).Method(method.Index))
				called[name] = true
			}
		}
		for _, name := range declared(t, folder) {
			if !called[name] {
				t.Errorf("%s: %s is not in the list", folder, name)
			}
		}
	}
}

// A caller can also make these by hand, with some of their parts.
func TestNothingExportedPanicsOnPartsThatAreMissing(t *testing.T) {
	verifier.TimingTemplate(nil)
	for _, m := range []*arinc.Module{
		{Dialect: arinc.Classic},
		{
			Dialect:    arinc.AIR,
			Partitions: []*arinc.Partition{{}},
			Schedules:  []*arinc.Schedule{{Windows: []arinc.Window{{}}}},
		},
	} {
		if _, err := m.Retime([]arinc.Window{{}}, nil); err == nil {
			t.Error("a module without a file was rewritten")
		}
		verifier.TimingTemplate(m)
	}
	a := verifier.Activation{Task: &verifier.Task{}}
	if got := a.Explain(); got.Verdict == "" {
		t.Errorf("explanation = %+v", got)
	}
	for _, write := range []reports.Writer{
		reports.Text, reports.JSON, reports.JUnit, reports.HTML, reports.SARIF, reports.Markdown,
	} {
		report := render(t, write, &verifier.Result{Modules: []*verifier.Module{{}}})
		if strings.Contains(report, "PASS") {
			t.Errorf("a module of which nothing is known passes:\n%s", report)
		}
	}
}
