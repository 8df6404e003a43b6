package arinc

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/a653verify/a653verify/internal/charset"
	"github.com/a653verify/a653verify/internal/regular"
)

// files opens the inputs of one module, within the limits, and remembers them.
type files struct {
	Options
	sources []*Source
	paths   []string // every path tried, read or not
	bytes   int
}

func (f *files) exists(path string) bool {
	if _, ok := f.Overlay[filepath.Clean(path)]; ok || f.OverlayOnly {
		return ok
	}
	_, err := os.Lstat(path)
	return err == nil
}

func (f *files) open(path string) (*Source, error) {
	f.paths = append(f.paths, path)
	raw, err := f.read(path)
	if err != nil {
		return nil, err
	}
	f.bytes += len(raw)
	if f.bytes > maxTotalBytes {
		return nil, fmt.Errorf("the module's files exceed the limit of %d MiB in all", maxTotalBytes>>20)
	}
	source := &Source{Path: path, SHA256: regular.SHA256(raw)}
	source.text, source.codec, err = charset.Decode(raw)
	if err != nil {
		return nil, err
	}
	if !slices.ContainsFunc(f.sources, func(s *Source) bool { return s.Path == path }) {
		f.sources = append(f.sources, source)
	}
	return source, nil
}

func (f *files) read(path string) (string, error) {
	if raw, ok := f.Overlay[filepath.Clean(path)]; ok {
		return string(raw), nil
	}
	if f.OverlayOnly {
		return "", regular.ErrMissing
	}
	return regular.ReadString(path, maxFileBytes)
}
