package programs

import (
	"fmt"
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/keyperf/keyperf/internal/testenv"
)

// A language says how to write its programs, and how to run many at once.
type language struct {
	// base names the language, and has its default slots. $files is a txtar archive.
	base       part
	dimensions []dimension
	// names is the last dimension, chosen once the generated code's words are known.
	names dimension
	// reserved holds the words that no user may declare, and predeclared those of the library.
	reserved, predeclared string
	// quick is the number of programs in a quick run.
	quick int

	// driver is a txtar archive with the probe, and a main function that runs each
	// program. In it, «text» is repeated for each $program.
	driver string
	// build and run are commands. In build, «text» is repeated too, and $twin is
	// twinFlag in the build that takes the other branch of each condition.
	build, run, twinFlag string
}

var (
	defineLine = regexp.MustCompile(`(?m)^#define (\w+)`)
	programID  = regexp.MustCompile(`\b(p\d+)[/.]`)
)

// forBatch fills in a driver or a command. $undefine ends the macros of a program.
func forBatch(text string, batch []*program, twinFlag string) string {
	text = rowLoop.ReplaceAllStringFunc(text, func(loop string) (lines string) {
		for _, p := range batch {
			var undefine string
			for _, match := range defineLine.FindAllStringSubmatch(p.text(), -1) {
				undefine += "#undef " + match[1] + "\n"
			}
			lines += strings.NewReplacer("$program", p.id, "$undefine", undefine).Replace(strings.Trim(loop, "«»")) + "\n"
		}
		return lines
	})
	return os.Expand(text, func(name string) string { return slots{"queries": quoted(queryPool), "twin": twinFlag}[name] })
}

func try(t *testing.T, dir testenv.Dir, command string) (stdout, stderr string, code int) {
	t.Helper()
	words := strings.Fields(command)
	if !strings.HasPrefix(words[0], "./") {
		words[0] = testenv.Need(t, words[0])
	}
	return dir.Try(words[0], words[1:]...)
}

// compile builds a batch in one run of the compiler, and returns the errors of each
// program that has any.
func (l *language) compile(t *testing.T, batch []*program, twinFlag string) (testenv.Dir, map[string]string) {
	t.Helper()
	dir := testenv.NewDir(t)
	for _, file := range txtar.Parse([]byte(forBatch(l.driver, batch, twinFlag))).Files {
		dir.Write(file.Name, string(file.Data))
	}
	for _, p := range batch {
		for _, file := range p.files {
			dir.Write(p.id+"/"+file.Name, string(file.Data))
		}
	}
	if l.build == "" {
		return dir, nil
	}
	stdout, stderr, code := try(t, dir, forBatch(l.build, batch, twinFlag))
	if code == 0 {
		return dir, nil
	}
	errors := map[string]string{}
	for line := range strings.Lines(stdout + stderr) {
		if match := programID.FindStringSubmatch(line); match != nil && !strings.Contains(line, " note: ") {
			errors[match[1]] += line
		}
	}
	// A C++ compiler names other programs in the notes of an error.
	if strings.Contains(stderr, " error: ") {
		maps.DeleteFunc(errors, func(_, lines string) bool {
			return !strings.Contains(lines, "error") && strings.Contains(lines, "In file included")
		})
	}
	if !slices.ContainsFunc(batch, func(p *program) bool { return errors[p.id] != "" }) {
		t.Fatalf("the build failed outside of any program:\n%.4000s", stdout+stderr)
	}
	return dir, errors
}

// execute builds and runs a batch, and returns the report of each program. One that
// does not build or that crashes is passed to fail, and the rest are tried again.
func (l *language) execute(t *testing.T, batch []*program, twinFlag string, fail func(*program, string)) map[string]report {
	t.Helper()
	for len(batch) > 0 {
		dir, errors := l.compile(t, batch, twinFlag)
		if errors == nil {
			stdout, stderr, code := try(t, dir, l.run)
			reports, last := readReports(t, stdout)
			if code == 0 {
				return reports
			}
			if last == "" {
				t.Fatalf("the driver failed:\n%.4000s", stderr)
			}
			errors = map[string]string{last: fmt.Sprintf("exit %d\n%s", code, stderr)}
		}
		batch = slices.DeleteFunc(slices.Clone(batch), func(p *program) bool {
			if errors[p.id] != "" {
				fail(p, fmt.Sprintf("does not build or run:\n%.1500s", errors[p.id]))
			}
			return errors[p.id] != ""
		})
	}
	return nil
}
