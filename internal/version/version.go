// Package version says which keyperf this is.
package version

import "runtime/debug"

// release is the version of a build that has no module version of its own.
const release = "v0.1.0"

// String returns the module's version if the go command recorded one.
func String() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return release
}

// DiagnosticsPage is where the module's own repository keeps the explanations
// of the findings. A code is the anchor of its section.
const DiagnosticsPage = "https://github.com/keyperf/keyperf/blob/main/docs/diagnostics.md"
