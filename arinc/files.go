package arinc

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
)

// files opens the inputs of one module, within the limits, and remembers them.
type files struct {
	Options
	sources []*Source
	paths   []string // every path tried, read or not
	bytes   int
}

var errNoSuchFile = errors.New("there is no such file; check the path")

func digest(raw []byte) string {
	sum := sha256.Sum256(raw)
	return hex.EncodeToString(sum[:])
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
	source := &Source{Path: path, SHA256: digest(raw)}
	source.codec, err = detect(raw)
	if err != nil {
		return nil, err
	}
	source.text, err = source.codec.decode(raw)
	if err != nil {
		return nil, err
	}
	if !slices.ContainsFunc(f.sources, func(s *Source) bool { return s.Path == path }) {
		f.sources = append(f.sources, source)
	}
	return source, nil
}

func (f *files) read(path string) ([]byte, error) {
	if raw, ok := f.Overlay[filepath.Clean(path)]; ok {
		return raw, nil
	}
	if f.OverlayOnly {
		return nil, errNoSuchFile
	}
	// Look before opening: a pipe would block, and a device might never end.
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, errNoSuchFile
	case err != nil:
		return nil, withoutPath(err)
	case info.IsDir():
		return nil, errors.New("it is a folder; name an XML file")
	case !info.Mode().IsRegular():
		return nil, errors.New("it is a device or a pipe; only regular files are read")
	case info.Size() > maxFileBytes:
		return nil, fmt.Errorf("its %d bytes exceed the limit of %d MiB for one file", info.Size(), maxFileBytes>>20)
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, withoutPath(err)
	}
	defer file.Close()
	// Reading no further than the stated size keeps out kernel pseudo-files.
	raw := make([]byte, info.Size())
	n, err := io.ReadFull(file, raw)
	if err != nil && !errors.Is(err, io.ErrUnexpectedEOF) {
		return nil, withoutPath(err)
	}
	return raw[:n], nil
}

func withoutPath(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}
