package audit

import (
	"crypto/sha256"
	"encoding/hex"
	"io"
	"os"
	"path/filepath"
)

// Inputs is how the files that a report names compare with those at hand.
type Inputs struct {
	Matching, Changed, Absent []string
}

// CompareInputs hashes each input that it finds. A relative path is looked for
// in each of the folders in turn.
func (r *Report) CompareInputs(folders ...string) Inputs {
	var result Inputs
	compared := map[[2]string]bool{}
	for _, m := range r.Modules {
		for _, input := range m.Inputs {
			if compared[[2]string{input.File, input.SHA256}] {
				continue
			}
			compared[[2]string{input.File, input.SHA256}] = true
			switch hashOf(filepath.FromSlash(input.File), folders) {
			case "":
				result.Absent = append(result.Absent, input.File)
			case input.SHA256:
				result.Matching = append(result.Matching, input.File)
			default:
				result.Changed = append(result.Changed, input.File)
			}
		}
	}
	return result
}

// hashOf returns "" unless it finds a regular file that it can read.
func hashOf(name string, folders []string) string {
	for _, folder := range folders {
		path := name
		if !filepath.IsAbs(name) {
			path = filepath.Join(folder, name)
		}
		info, err := os.Stat(path)
		if err != nil || !info.Mode().IsRegular() {
			continue
		}
		file, err := os.Open(path)
		if err != nil {
			continue
		}
		hash := sha256.New()
		_, err = io.Copy(hash, io.LimitReader(file, min(info.Size(), MaxBytes)))
		if closeErr := file.Close(); err == nil && closeErr == nil {
			return hex.EncodeToString(hash.Sum(nil))
		}
	}
	return ""
}
