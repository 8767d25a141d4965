package workspace

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/keyperf/keyperf/internal/language"
	"github.com/keyperf/keyperf/internal/lazy"
)

// formatters give the command that formats standard input as a file. Prettier is not
// among them, as its settings are code that the project would get to run.
var formatters = map[string]func(path string) []string{
	"c": func(path string) []string { return []string{"clang-format", "--assume-filename=" + path} },
	"rust": func(path string) []string {
		return append([]string{"rustfmt", "--edition", rustEdition(filepath.Dir(path))}, rustfmtSettings(filepath.Dir(path))...)
	},
}

// Reformat runs the formatter of a file's language, if that is installed.
func (d *Disk) Reformat(path, text string) (string, bool) {
	command := formatters[language.OfFile(path).Family]
	if command == nil {
		return "", false
	}
	ctx, cancel := context.WithTimeout(context.Background(), 20*time.Second)
	defer cancel()
	args := command(path)
	cmd := exec.CommandContext(ctx, args[0], args[1:]...)
	// In the project's folder, rustup would run or fetch whatever toolchain the project names.
	cmd.Dir, cmd.Stdin = filepath.VolumeName(path)+string(filepath.Separator), strings.NewReader(text)
	out, err := cmd.Output()
	return string(out), err == nil
}

// nearest returns the path and the text of the first file with one of the names that a
// folder or one above it has, and that is wanted.
func nearest(folder string, wanted func(text string) bool, names ...string) (path, text string) {
	for ; ; folder = filepath.Dir(folder) {
		for _, name := range names {
			if content, err := os.ReadFile(filepath.Join(folder, name)); err == nil && wanted(string(content)) {
				return filepath.Join(folder, name), string(content)
			}
		}
		if filepath.Dir(folder) == folder {
			return "", ""
		}
	}
}

var edition = lazy.Regexp(`(?m)^edition\s*=\s*"(\d{4})"`)

func rustEdition(folder string) string {
	if _, text := nearest(folder, edition().MatchString, "Cargo.toml"); text != "" {
		return edition().FindStringSubmatch(text)[1]
	}
	return "2021"
}

func rustfmtSettings(folder string) []string {
	if path, _ := nearest(folder, func(string) bool { return true }, "rustfmt.toml", ".rustfmt.toml"); path != "" {
		return []string{"--config-path", path}
	}
	return nil
}
