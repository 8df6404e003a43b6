package acceptance

import (
	"errors"
	"os/exec"
	"path/filepath"
	"testing"
)

// build returns the path of a fresh a653verify.
func build(t testing.TB) string {
	t.Helper()
	binary := filepath.Join(t.TempDir(), "a653verify")
	if out, code := run(t, exec.Command("go", "build", "-o", binary, root+"/cmd/a653verify")); code != 0 {
		t.Fatal(out)
	}
	return binary
}

func run(t testing.TB, command *exec.Cmd) (output string, code int) {
	t.Helper()
	out, err := command.CombinedOutput()
	if _, exited := errors.AsType[*exec.ExitError](err); err != nil && !exited {
		t.Fatal(err)
	}
	return string(out), command.ProcessState.ExitCode()
}
