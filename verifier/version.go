package verifier

import "runtime/debug"

const modulePath = "github.com/a653verify/a653verify"

// version is set by the linker in release builds.
var version string

// Version returns the release of this tool, or "devel" if it has none.
func Version() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, m := range append([]*debug.Module{&info.Main}, info.Deps...) {
			if m.Path == modulePath && m.Version != "" && m.Version != "(devel)" {
				return m.Version
			}
		}
	}
	return "devel"
}
