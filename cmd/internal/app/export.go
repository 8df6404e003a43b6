package app

import (
	"io"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/cmd/internal/output"
	"github.com/a653verify/a653verify/reports"
	"github.com/a653verify/a653verify/verifier"
	"github.com/a653verify/a653verify/verifier/plan"
)

// exportBudgets searches for none, so that the script matches the timing data as it is.
func (s *session) exportBudgets(request plan.Request, targets destinations, style reports.Options) error {
	options := verifier.Options{Options: arinc.Options{TimingFile: request.TimingFile}}
	result, err := verifier.Verify([]string{request.Module}, options)
	if err != nil {
		return err
	}
	m := result.Modules[0]
	if m.Status == verifier.Unreadable {
		return m.Errors
	}
	if err := checkTargets(targets, m); err != nil {
		return err
	}
	console := s.console(targets)
	if m.Status != verifier.Passed {
		_ = reports.Text(console, result, style) // see say
		say(console, "no script: the module does not pass; add --out to search for other budgets")
		return exitFindings
	}
	if err := output.Write(s.stdout, scriptFile(targets["export"], m)); err != nil {
		return err
	}
	say(console, "%s", reports.Headroom(m))
	noteIdleCores(console, m)
	if targets["export"] != output.Stdout {
		say(console, "wrote %s", targets["export"])
	}
	return nil
}

func scriptFile(path string, m *verifier.Module) output.File {
	render := func(w io.Writer) error { return reports.RegulatorScript(w, m) }
	return output.File{Path: path, Render: render, Executable: true}
}
