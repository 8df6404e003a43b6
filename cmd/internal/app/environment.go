package app

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"sync"
	"time"

	"github.com/a653verify/a653verify/internal/regular"
	"github.com/a653verify/a653verify/reports"
	"github.com/a653verify/a653verify/verifier"
)

func sourceDate() (time.Time, error) {
	const lastSecondOf9999 = 253402300799
	text := os.Getenv("SOURCE_DATE_EPOCH")
	if text == "" {
		return time.Time{}, nil
	}
	seconds, err := strconv.ParseInt(text, 10, 64)
	if err != nil || seconds < 0 || seconds > lastSecondOf9999 {
		return time.Time{}, fmt.Errorf("SOURCE_DATE_EPOCH is %q; set it to whole seconds since 1970, or unset it", text)
	}
	return time.Unix(seconds, 0), nil
}

// appendStepSummary appends, since the step may have written there already.
func appendStepSummary(result *verifier.Result, style reports.Options) error {
	path := os.Getenv("GITHUB_STEP_SUMMARY")
	if path == "" {
		return nil
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o666)
	if err == nil {
		err = errors.Join(reports.Markdown(file, result, style), file.Close())
	}
	if err != nil {
		return fmt.Errorf("cannot write the step summary: %w", err)
	}
	return nil
}

// repositoryPaths makes paths relative to the repository that holds the working
// directory, or else to that directory.
func repositoryPaths() func(string) string {
	root := regular.Identity(".")
	for folder := root; folder != filepath.Dir(folder); folder = filepath.Dir(folder) {
		if _, err := os.Stat(filepath.Join(folder, ".git")); err == nil {
			root = folder
			break
		}
	}
	known := map[string]string{}
	var mutex sync.Mutex // reports are written at the same time
	return func(path string) string {
		mutex.Lock()
		defer mutex.Unlock()
		if known[path] == "" {
			known[path] = path
			if relative, err := filepath.Rel(root, regular.Identity(path)); err == nil && filepath.IsLocal(relative) {
				known[path] = relative
			}
		}
		return known[path]
	}
}
