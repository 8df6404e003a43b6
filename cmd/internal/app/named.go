package app

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/likeness"
	"github.com/a653verify/a653verify/internal/phrase"
	"github.com/a653verify/a653verify/internal/regular"
	"github.com/a653verify/a653verify/verifier"
)

// verifyNamed verifies the modules among some files, and those below some folders. It tries every
// file, since that is what shows which ones the others read.
func (s *session) verifyNamed(arguments []string, options verifier.Options) (*verifier.Result, error) {
	var paths []string
	named, below := map[string]bool{}, map[string][]string{}
	arguments = expandPatterns(arguments)
	for _, argument := range arguments {
		if !isFolder(argument) {
			named[argument] = true
			paths = append(paths, argument)
			continue
		}
		files, err := s.xmlFilesBelow(argument, map[string]bool{})
		if err != nil {
			return nil, fmt.Errorf("cannot search %s for modules: %w", argument, err)
		}
		below[argument] = files
		paths = append(paths, files...)
	}
	result, err := verifier.Verify(withoutTimingBeside(distinctFiles(paths)), options)
	if err != nil {
		return nil, err
	}
	s.dropOtherFiles(result, named, options.TimingFile)
	return result, checkFolders(result, arguments, below)
}

// xmlFilesBelow follows links, and leaves out hidden files and folders.
func (s *session) xmlFilesBelow(folder string, visited map[string]bool) ([]string, error) {
	identity := regular.Identity(folder)
	if visited[identity] {
		return nil, nil
	}
	visited[identity] = true
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, err
	}
	var files []string
	for _, entry := range entries {
		path := filepath.Join(folder, entry.Name())
		isLink := entry.Type()&fs.ModeSymlink != 0
		switch {
		case strings.HasPrefix(entry.Name(), "."):
		case entry.IsDir() || isLink && isFolder(path):
			deeper, err := s.xmlFilesBelow(path, visited)
			if err != nil {
				return nil, err
			}
			files = append(files, deeper...)
		case isXML(path):
			files = append(files, path)
		case isLink && isBrokenLink(path):
			say(s.stderr, "%s: warning: %s is not checked, as it is a link that leads nowhere", program, path)
		}
	}
	return files, nil
}

func isBrokenLink(path string) bool {
	_, err := os.Stat(path)
	return errors.Is(err, fs.ErrNotExist)
}

// withoutTimingBeside leaves the timing file of a module to that module.
func withoutTimingBeside(paths []string) []string {
	beside := map[string]bool{}
	for _, path := range paths {
		beside[filepath.Clean(arinc.TimingPath(path))] = true
	}
	return slices.DeleteFunc(paths, func(path string) bool { return beside[filepath.Clean(path)] })
}

// dropOtherFiles removes from a result what is no module. What may be a damaged one stays, as does a
// file that was named and is not understood, and timing data that a module may be missing.
func (s *session) dropOtherFiles(result *verifier.Result, named map[string]bool, timing string) {
	read := filesRead(result, timing)
	hasModule := slices.ContainsFunc(result.Modules, func(m *verifier.Module) bool { return m.Input.Module != nil })
	lacksTiming := map[string]bool{} // by folder
	for _, m := range result.Modules {
		if m.Status != verifier.Unreadable && m.Input.Timing == nil {
			lacksTiming[filepath.Dir(m.File)] = true
		}
	}
	result.Modules = slices.DeleteFunc(result.Modules, func(m *verifier.Module) bool {
		if m.Input.Module != nil {
			return false
		}
		kind := arinc.Identify(m.File)
		switch {
		case kind == arinc.ModuleFile:
			return false
		case read[regular.Identity(m.File)] && (hasModule || !named[m.File]):
			return true
		case named[m.File] && (kind != arinc.TimingFile || len(lacksTiming) > 0 || !hasModule):
			return false
		case kind == arinc.TimingFile && lacksTiming[filepath.Dir(m.File)]:
			return false
		}
		return s.passesOver(m.File)
	})
}

// filesRead returns those that are a part of some other file's input.
func filesRead(result *verifier.Result, timing string) map[string]bool {
	read := map[string]bool{}
	if timing != "" {
		read[regular.Identity(timing)] = true
	}
	for _, m := range result.Modules {
		for _, path := range m.Input.Paths {
			if path != m.File {
				read[regular.Identity(path)] = true
			}
		}
	}
	return read
}

// passesOver is for a file that is no module by its root, and that no module reads.
func (s *session) passesOver(path string) bool {
	if exists(arinc.TimingPath(path)) {
		return false
	}
	switch likeness.Of(path) {
	case likeness.DamagedModule, likeness.ForeignModule, likeness.NoXML:
		return false
	case likeness.ModulePart:
		say(s.stderr, "%s: warning: %s is not checked, as it is no module of a known dialect, and none reads it",
			program, path)
	default:
		s.log.Info("is no module", "file", path)
	}
	return true
}

func checkFolders(result *verifier.Result, arguments []string, below map[string][]string) error {
	if len(below) == 0 {
		return nil
	}
	verified := map[string]bool{}
	for _, m := range result.Modules {
		verified[regular.Identity(m.File)] = true
	}
	for _, argument := range arguments {
		files, isFolder := below[argument]
		if isFolder && !slices.ContainsFunc(files, func(file string) bool { return verified[regular.Identity(file)] }) {
			return fmt.Errorf("the folder %s holds no module: none of its %s has the root of a known dialect; "+
				"name another folder, or the module's file", argument, phrase.Count(len(files), ".xml file"))
		}
	}
	return nil
}
