// Package testenv runs real tools for tests.
package testenv

import (
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

// Need returns the path of an outside tool. If it is missing, the test is
// skipped, or fails when CI=true. With -short the test is always skipped, so
// that the quick tests need nothing but Go.
func Need(t testing.TB, tool string) string {
	t.Helper()
	SkipIfShort(t, "needs "+tool)
	for _, candidate := range []string{filepath.Join(Root(), ".tools", tool), filepath.Join(Root(), "node_modules", ".bin", tool), tool} {
		if path, err := exec.LookPath(candidate); err == nil {
			return path
		}
	}
	Missing(t, tool)
	return ""
}

// SkipIfShort leaves a test out of the quick tests, and says why.
func SkipIfShort(t testing.TB, reason string) {
	t.Helper()
	if testing.Short() {
		t.Skipf("skipped with -short: %s", reason)
	}
}

// Missing skips a test that needs something absent, or fails it when CI=true.
func Missing(t testing.TB, what string) {
	t.Helper()
	if os.Getenv("CI") == "true" {
		t.Fatalf("%s is not installed", what)
	}
	t.Skipf("%s is not installed", what)
}

// Root returns the top of the checkout.
func Root() string {
	_, file, _, _ := runtime.Caller(0)
	return filepath.Join(filepath.Dir(file), "..", "..")
}

// A Dir is a temporary folder to run commands in.
type Dir struct {
	t    testing.TB
	Path string
	// Env is added to the environment, and Stdin given to each command.
	Env   []string
	Stdin string
}

// NewDir returns an empty folder that is removed with the test.
func NewDir(t testing.TB) Dir { return Dir{t: t, Path: t.TempDir()} }

// NewModule returns a folder with a module for the oldest Go that we support.
func NewModule(t testing.TB) Dir {
	dir := NewDir(t)
	dir.Write("go.mod", "module example.com/test\n\ngo 1.22\n")
	return dir
}

// For returns the folder for use in another test, such as a subtest.
func (d Dir) For(t testing.TB) Dir {
	d.t = t
	return d
}

// With returns the folder with more environment variables.
func (d Dir) With(env ...string) Dir {
	d.Env = append(d.Env[:len(d.Env):len(d.Env)], env...)
	return d
}

// Join returns the path of a file in the folder.
func (d Dir) Join(name string) string { return filepath.Join(d.Path, name) }

// Write creates a file, and the folders above it.
func (d Dir) Write(name, content string) {
	d.t.Helper()
	Check(d.t, os.MkdirAll(filepath.Dir(d.Join(name)), 0o777))
	Check(d.t, os.WriteFile(d.Join(name), []byte(content), 0o666))
}

// Read returns a file's content.
func (d Dir) Read(name string) string {
	d.t.Helper()
	content, err := os.ReadFile(d.Join(name))
	Check(d.t, err)
	return string(content)
}

// Copy copies the content of a folder into this one.
func (d Dir) Copy(from string) {
	d.t.Helper()
	Check(d.t, os.CopyFS(d.Path, os.DirFS(from)))
}

// Command returns a command that runs in the folder.
func (d Dir) Command(name string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(d.t.Context(), name, args...)
	cmd.Dir, cmd.Env = d.Path, append(os.Environ(), d.Env...)
	return cmd
}

// Try runs a command and returns its outputs and exit code.
func (d Dir) Try(name string, args ...string) (stdout, stderr string, code int) {
	d.t.Helper()
	var out, errs strings.Builder
	cmd := d.Command(name, args...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(d.Stdin), &out, &errs
	if err := cmd.Run(); cmd.ProcessState == nil {
		d.t.Fatal(err)
	}
	return out.String(), errs.String(), cmd.ProcessState.ExitCode()
}

// Run runs a command that must succeed, and returns its standard output.
func (d Dir) Run(name string, args ...string) string {
	d.t.Helper()
	stdout, stderr, code := d.Try(name, args...)
	if code != 0 {
		d.t.Fatalf("%s %.300s: exit %d\n%.4000s\n%.6000s", name, strings.Join(args, " "), code, stdout, stderr)
	}
	return stdout
}

// Check fails the test on an error.
func Check(t interface {
	Helper()
	Fatal(...any)
}, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// SeedRapid makes property tests repeatable. -rapid.seed still overrides it.
func SeedRapid() {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
}
