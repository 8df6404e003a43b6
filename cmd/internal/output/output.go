// Package output writes files whole or not at all.
package output

import (
	"bytes"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"sync"
)

// Stdout is the path that stands for standard output.
const Stdout = "-"

// File is something to write.
type File struct {
	Path   string
	Render func(io.Writer) error
	// New refuses to replace a file that exists.
	New bool
	// Executable is for a script. A file that is replaced keeps its mode.
	Executable bool
}

// Bytes is a File with known contents.
func Bytes(path string, contents []byte) File {
	return File{Path: path, Render: func(w io.Writer) error {
		_, err := w.Write(contents)
		return err
	}}
}

// drafts are the temporary files that exist at the moment.
var drafts = struct {
	sync.Mutex
	paths map[string]bool
}{paths: map[string]bool{}}

// Abandon removes all drafts and blocks further writing, for a process that is
// about to exit.
func Abandon() {
	drafts.Lock()
	for path := range drafts.paths {
		_ = os.Remove(path) // there is no one left to tell
	}
}

// Write renders all the files before it puts any in place.
func Write(stdout io.Writer, files ...File) error {
	var streams, renames []draft
	defer func() { discard(renames) }()
	for _, f := range files {
		d, err := prepare(f)
		if d.temporary == "" {
			streams = append(streams, d)
		} else {
			renames = append(renames, d)
		}
		if err != nil {
			return describe(f.Path, err)
		}
	}
	// Streams go first, as they are the likelier to fail.
	for _, d := range streams {
		if err := d.stream(stdout); err != nil {
			return describe(d.Path, err)
		}
	}
	drafts.Lock()
	defer drafts.Unlock()
	for _, d := range renames {
		if err := d.rename(); err != nil {
			return describe(d.Path, err)
		}
	}
	return nil
}

// Probe reports whether a file could be written at the path.
func Probe(path string) error {
	d, err := prepare(Bytes(path, nil))
	if d.temporary != "" {
		discard([]draft{d})
	}
	if err != nil {
		return describe(path, err)
	}
	return nil
}

// draft is a rendered file: beside its target, or in memory if the target is
// a stream, which a rename would destroy.
type draft struct {
	File
	target, temporary string
	contents          *bytes.Buffer
}

func prepare(f File) (draft, error) {
	d := draft{File: f, target: f.Path}
	existing, err := os.Stat(f.Path)
	exists := err == nil
	switch {
	case f.Path != Stdout && exists && existing.IsDir():
		return d, errors.New("it is a folder; name a file")
	case f.Path == Stdout || exists && !existing.Mode().IsRegular():
		d.contents = new(bytes.Buffer)
		return d, f.Render(d.contents)
	}
	if resolved, err := filepath.EvalSymlinks(f.Path); err == nil {
		d.target = resolved
	}
	d.temporary = filepath.Join(filepath.Dir(d.target), ".a653verify-"+rand.Text()+".tmp")
	mode := os.FileMode(0o666)
	if f.Executable {
		mode = 0o777
	}
	drafts.Lock()
	file, err := os.OpenFile(d.temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	drafts.paths[d.temporary] = true
	drafts.Unlock()
	if err != nil {
		return d, err
	}
	if existing != nil {
		_ = file.Chmod(existing.Mode().Perm()) // not every file system has modes
	}
	err = f.Render(file)
	if err == nil {
		err = file.Sync()
	}
	return d, errors.Join(err, file.Close())
}

func (d draft) stream(stdout io.Writer) error {
	if d.Path == Stdout {
		_, err := d.contents.WriteTo(stdout)
		return err
	}
	file, err := os.OpenFile(d.Path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	_, err = d.contents.WriteTo(file)
	return errors.Join(err, file.Close())
}

func (d draft) rename() error {
	if d.New {
		// A link fails if the name is taken, where a rename would not. Some file
		// systems have no links, and there a look must do.
		if os.Link(d.temporary, d.target) == nil {
			return nil
		}
		if _, err := os.Lstat(d.target); err == nil {
			return errors.New("it exists, and is never overwritten; remove it, or name another with --out")
		}
	}
	return os.Rename(d.temporary, d.target)
}

func discard(all []draft) {
	drafts.Lock()
	defer drafts.Unlock()
	for _, d := range all {
		_ = os.Remove(d.temporary) // gone already, if it was renamed
		delete(drafts.paths, d.temporary)
	}
}

// describe leaves out the draft's name, which would only puzzle the user.
func describe(path string, err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		err = fmt.Errorf("there is no folder %s; create it first", filepath.Dir(path))
	} else if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	} else if linkErr, ok := errors.AsType[*os.LinkError](err); ok {
		err = linkErr.Err
	}
	if path == Stdout {
		path = "standard output"
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}

// Same reports whether two paths lead to one regular file, or would.
func Same(a, b string) bool {
	if a == Stdout || b == Stdout {
		return a == b
	}
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	if errA == nil || errB == nil {
		return errA == nil && errB == nil && infoA.Mode().IsRegular() && os.SameFile(infoA, infoB)
	}
	folderA, errA := os.Stat(filepath.Dir(a))
	folderB, errB := os.Stat(filepath.Dir(b))
	return errA == nil && errB == nil && os.SameFile(folderA, folderB) && filepath.Base(a) == filepath.Base(b)
}
