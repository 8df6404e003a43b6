package output

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"testing"
)

func names(t *testing.T, folder string) []string {
	t.Helper()
	entries, err := os.ReadDir(folder)
	if err != nil {
		t.Fatal(err)
	}
	var all []string
	for _, entry := range entries {
		all = append(all, entry.Name())
	}
	return all
}

func TestAFailureLeavesEveryFileAsItWas(t *testing.T) {
	folder := t.TempDir()
	old := filepath.Join(folder, "old")
	if err := Write(nil, Bytes(old, []byte("old"))); err != nil {
		t.Fatal(err)
	}
	err := Write(nil, Bytes(old, []byte("new")),
		File{Path: filepath.Join(folder, "half"), Render: func(w io.Writer) error {
			_, err := io.WriteString(w, "half")
			return errors.Join(err, io.ErrShortWrite)
		}})
	contents, _ := os.ReadFile(old)
	if !errors.Is(err, io.ErrShortWrite) || string(contents) != "old" || len(names(t, folder)) != 1 {
		t.Errorf("error %v leaves %q among %v", err, contents, names(t, folder))
	}
}

func TestAbandonRemovesAFileThatIsBeingWritten(t *testing.T) {
	folder := t.TempDir()
	var during, after []string
	err := Write(nil, File{Path: filepath.Join(folder, "report"), Render: func(io.Writer) error {
		during = names(t, folder)
		Abandon()
		after = names(t, folder)
		drafts.Unlock() // the program would exit here
		return nil
	}})
	if err == nil || len(during) != 1 || len(after) != 0 || len(names(t, folder)) != 0 {
		t.Errorf("error %v; the folder held %v, then %v", err, during, after)
	}
}
