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
)

// ErrMissing is the error for a file that does not exist.
var ErrMissing = errors.New("there is no such file; check the path")

// Read returns errors that do not repeat the path.
func Read(path string, maxBytes int64) ([]byte, error) {
	// Look before opening: a pipe would block, and a device might never end.
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, ErrMissing
	case err != nil:
		return nil, withoutPath(err)
	case info.IsDir():
		return nil, errors.New("it is a folder; name a file")
	case !info.Mode().IsRegular():
		return nil, errors.New("it is a device or a pipe; only regular files are read")
	case info.Size() > maxBytes:
		return nil, fmt.Errorf("its %d bytes exceed the limit of %d MiB for one file", info.Size(), maxBytes>>20)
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

// SHA256 is the digest by which reports name a file's contents.
func SHA256(raw []byte) string {
	sum := sha256.Sum256(raw)
	return hex.EncodeToString(sum[:])
}
