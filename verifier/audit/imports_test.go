package audit

import (
	"go/build"
	"strings"
	"testing"
)

// The audit is worth something only while it shares no code with what it checks.
func TestImportsOnlyTheStandardLibrary(t *testing.T) {
	pkg, err := build.ImportDir(".", 0)
	if err != nil || len(pkg.Imports) == 0 {
		t.Fatalf("imports = %v, %v", pkg, err)
	}
	for _, path := range pkg.Imports {
		if host, _, _ := strings.Cut(path, "/"); strings.Contains(host, ".") {
			t.Errorf("the audit imports %s", path)
		}
	}
}
