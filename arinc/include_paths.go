package arinc

import (
	"net/url"
	"path/filepath"
	"strings"

	"github.com/a653verify/a653verify/internal/phrase"
)

// pathIn returns the file that an attribute names.
func (n node) pathIn(attribute string) (string, bool) {
	target := n.text(attribute)
	if target == "" {
		return "", false
	}
	folder, ok := n.baseFolder()
	if !ok {
		return "", false
	}
	return n.localPath(folder, target)
}

// baseFolder is that of n's file, unless xml:base says another.
func (n node) baseFolder() (string, bool) {
	folder := filepath.Dir(n.File)
	if parent := n.Parent(); parent != nil {
		var ok bool
		folder, ok = n.r.node(parent).baseFolder()
		if !ok {
			return "", false
		}
	}
	base := n.SelectAttrValue("xml:base", "")
	if base == "" {
		return folder, true
	}
	path, ok := n.localPath(folder, base)
	// As in any address, what follows the last slash names a file.
	if last := base[strings.LastIndexAny(base, `/\`)+1:]; last != "" && last != "." && last != ".." {
		path = filepath.Dir(path)
	}
	return path, ok
}

func (n node) localPath(folder, address string) (string, bool) {
	path := strings.ReplaceAll(address, `\`, "/")
	scheme, _, found := strings.Cut(path, ":")
	if found && len(scheme) > 1 && !strings.Contains(scheme, "/") || strings.HasPrefix(path, "//") {
		n.fail("cannot include %q: only local files are read; give a path", phrase.Short(address))
		return "", false
	}
	if unescaped, err := url.PathUnescape(path); err == nil {
		path = unescaped
	}
	path = filepath.FromSlash(path)
	if filepath.IsAbs(path) {
		return path, true
	}
	return filepath.Join(folder, path), true
}
