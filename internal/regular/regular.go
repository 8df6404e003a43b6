// Package regular reads a file whole, if it is a regular one and within a limit.
package regular

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// ErrMissing is the error for a file that does not exist.
var ErrMissing = errors.New("there is no such file; check the path")

// Read returns errors that do not repeat the path.
func Read(path string, maxBytes int64) ([]byte, error) {
	file, size, err := open(path, maxBytes)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	contents := make([]byte, size)
	n, err := io.ReadFull(file, contents)
	if err != nil && !errors.Is(err, io.ErrUnexpectedEOF) {
		return nil, withoutPath(err)
	}
	return contents[:n], nil
}

// ReadString is [Read] without the copy that a conversion would take.
func ReadString(path string, maxBytes int64) (string, error) {
	file, size, err := open(path, maxBytes)
	if err != nil {
		return "", err
	}
	defer file.Close()
	var contents strings.Builder
	contents.Grow(int(size))
	_, err = io.Copy(&contents, io.LimitReader(file, size))
	return contents.String(), withoutPath(err)
}

// open also returns the stated size. Reading no further keeps out kernel pseudo-files.
func open(path string, maxBytes int64) (*os.File, int64, error) {
	// Look before opening: a pipe would block, and a device might never end.
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, 0, ErrMissing
	case err != nil:
		return nil, 0, withoutPath(err)
	case info.IsDir():
		return nil, 0, errors.New("it is a folder; name a file")
	case !info.Mode().IsRegular():
		return nil, 0, errors.New("it is a device or a pipe; only regular files are read")
	case info.Size() > maxBytes:
		return nil, 0, fmt.Errorf("its %d bytes exceed the limit of %d MiB for one file", info.Size(), maxBytes>>20)
	}
	file, err := os.Open(path)
	return file, info.Size(), withoutPath(err)
}

func withoutPath(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}

// SHA256 is the digest by which reports name a file's contents.
func SHA256[T string | []byte](contents T) string {
	sum := sha256.Sum256([]byte(contents))
	return hex.EncodeToString(sum[:])
}

// Identity is the same for all paths to one file.
func Identity(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	return path
}
