package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"go/build"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/keyperf/keyperf/analysis"
)

const compileTimeout = time.Minute

// compile gives a file all its tables at once, and compiles it. A failure counts
// only if the file compiles as it was.
func compile(f *file) {
	text := f.text
	for i, t := range slices.Backward(f.trials) {
		if t.hasTable() {
			// Lists in different functions often share a name.
			options := strings.Replace(t.options, "output=", fmt.Sprintf("output=List%d", i), 1)
			text = annotate(text, t.candidate, fmt.Sprintf("name=lookup%d %s", i, options))
		}
	}
	fixed, outputs, err := fix(context.Background(), parse(f.name, text, nil), f.name, text)
	if err != nil {
		f.compileError = err.Error()
		return
	}
	original := f.text
	if len(outputs) > 0 && f.language == "c" {
		// A file of macro rows never stands alone, but its lookups must.
		fixed, original = "", ""
		for _, output := range outputs {
			fixed += output.Text
		}
	}
	err = f.compileAs(fixed)
	f.isCompiled = err == nil
	if err != nil && !errors.Is(err, context.DeadlineExceeded) && f.compileAs(original) == nil {
		f.compileError = err.Error()
	}
}

// compileAs compiles the file with another text.
func (f *file) compileAs(text string) error {
	dir, err := os.MkdirTemp("", "keyperf-corpus")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	copied := filepath.Join(dir, f.name)
	command, err := f.compiler(dir, copied)
	if err != nil {
		return err
	}
	if err := errors.Join(os.MkdirAll(filepath.Dir(copied), 0o700), os.WriteFile(copied, []byte(text), 0o600)); err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(context.Background(), compileTimeout)
	defer cancel()
	cmd := exec.CommandContext(ctx, command[0], command[1:]...)
	cmd.Dir, cmd.WaitDelay = dir, time.Second
	if output, err := cmd.CombinedOutput(); err != nil {
		return errors.Join(ctx.Err(), fmt.Errorf("%w: %.600s", err, strings.ReplaceAll(string(output), dir+"/", "")))
	}
	return nil
}

// compiler returns the command that compiles a copy of the file, and puts what
// else that needs into dir.
func (f *file) compiler(dir, copied string) ([]string, error) {
	original := filepath.Join(f.root, f.name)
	top, _, _ := strings.Cut(f.name, "/")
	switch analysis.FormatOf(f.name) {
	case "go":
		if ok, err := build.Default.MatchFile(filepath.Split(original)); !ok {
			return nil, errors.Join(err, errors.New("not for this platform"))
		}
		overlay, err := json.Marshal(map[string]any{"Replace": map[string]string{original: copied}})
		err = errors.Join(err, os.WriteFile(filepath.Join(dir, "overlay.json"), overlay, 0o600))
		return []string{"go", "build", "-C", filepath.Dir(original), "-overlay", filepath.Join(dir, "overlay.json"), "-o", os.DevNull}, err
	case "c", "cpp":
		dialect := "c"
		if analysis.FormatOf(f.name) == "cpp" || strings.Contains(f.text, "namespace ") || strings.Contains(f.text, "std::") {
			dialect = "c++"
		}
		return []string{"gcc", "-x", dialect, "-fsyntax-only", "-w", "-iquote", filepath.Dir(original), "-idirafter", filepath.Join(f.root, top), copied}, nil
	case "rust":
		return f.rustCompiler(dir, top)
	case "java":
		return []string{"javac", "-J-XX:TieredStopAtLevel=1", "-nowarn", "-proc:none", "--patch-module", top + "=" + top, "-d", "classes", copied}, nil
	case "js":
		return []string{"node", "--check", copied}, nil
	}
	return nil, errors.New("TypeScript does not compile without its project")
}

var rustEdition = regexp.MustCompile(`(?m)^edition = "(\d+)"`)

// rustCompiler compiles the file's crate, or only the file if it imports nothing.
func (f *file) rustCompiler(dir, crate string) ([]string, error) {
	command := []string{"rustc", "--crate-type=lib", "--emit=metadata", "--cap-lints=allow", `--cfg=feature="std"`}
	manifest, err := os.ReadFile(filepath.Join(f.root, crate, "Cargo.toml"))
	if m := rustEdition.FindSubmatch(manifest); m != nil {
		command = append(command, "--edition="+string(m[1]))
	}
	if !strings.Contains(f.text, "\nuse ") {
		return append(command, f.name), err
	}
	err = errors.Join(err, os.CopyFS(filepath.Join(dir, crate), os.DirFS(filepath.Join(f.root, crate))))
	return append(command, path.Join(crate, "src/lib.rs")), err
}
