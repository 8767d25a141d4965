package e2e

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/keyperf/keyperf/internal/testenv"
)

// statefulHeaders returns the init statements of if and switch that are not
// declarations. A reader looks for a test there, and misses the side effect.
func statefulHeaders(file *ast.File) (found []ast.Stmt) {
	for node := range ast.Preorder(file) {
		var init ast.Stmt
		switch n := node.(type) {
		case *ast.IfStmt:
			init = n.Init
		case *ast.SwitchStmt:
			init = n.Init
		case *ast.TypeSwitchStmt:
			init = n.Init
		}
		assignment, assigns := init.(*ast.AssignStmt)
		declares := assigns && assignment.Tok == token.DEFINE
		if init != nil && !declares {
			found = append(found, init)
		}
	}
	return found
}

func TestStatefulHeadersAreFound(t *testing.T) {
	for statement, want := range map[string]int{
		"if ok {}":                       0,
		"if x := f(); x {}":              0,
		"switch x := v.(type) {}":        0,
		"for i = 0; i < n; i++ {}":       0,
		"if x = f(); x {}":               1,
		"if n++; n > 1 {}":               1,
		"if f(); ok {}":                  1,
		"if ok {} else if n += 2; ok {}": 1,
		"switch x = f(); {}":             1,
		"switch v = f(); v.(type) {}":    1,
	} {
		file, err := parser.ParseFile(token.NewFileSet(), "", "package p; func _() { "+statement+" }", parser.SkipObjectResolution)
		testenv.Check(t, err)
		if got := len(statefulHeaders(file)); got != want {
			t.Errorf("%s: found %d, want %d", statement, got, want)
		}
	}
}

func TestNoHeaderChangesState(t *testing.T) {
	// These folders hold fixtures, build output and other people's code.
	skipped := []string{"testdata", "bin", "dist", "node_modules"}
	root, positions := testenv.Root(), token.NewFileSet()
	err := filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || path == root {
			return err
		}
		name := entry.Name()
		if entry.IsDir() && (strings.HasPrefix(name, ".") || slices.Contains(skipped, name)) {
			return filepath.SkipDir
		}
		if entry.IsDir() || filepath.Ext(name) != ".go" {
			return nil
		}
		file, err := parser.ParseFile(positions, path, nil, parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		for _, init := range statefulHeaders(file) {
			t.Errorf("%s: this header changes state: move its first statement to a line of its own", positions.Position(init.Pos()))
		}
		return nil
	})
	testenv.Check(t, err)
}
