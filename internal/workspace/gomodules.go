package workspace

import (
	"cmp"
	"go/build"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"golang.org/x/mod/modfile"
	gomodule "golang.org/x/mod/module"
)

// A module maps the path of each module that it knows to its folder. It is read from
// go.mod, since asking the go command could start a download.
type module struct {
	root    string
	folders map[string]string
}

// goEnv returns the folders of the standard library and of the module cache.
var goEnv = sync.OnceValues(func() (library, cache string) {
	cmd := exec.Command("go", "env", "GOROOT", "GOMODCACHE")
	cmd.Env, cmd.Dir = append(os.Environ(), "GOTOOLCHAIN=local", "GOFLAGS="), os.TempDir()
	out, _ := cmd.Output() // without Go, the defaults are all there is
	root, cache, _ := strings.Cut(strings.ReplaceAll(string(out), "\r", ""), "\n")
	return filepath.Join(cmp.Or(root, build.Default.GOROOT), "src"), cmp.Or(strings.TrimSpace(cache), filepath.Join(build.Default.GOPATH, "pkg", "mod"))
})

// ImportFolder returns the folder of a Go package that a folder's files import, or "".
func (d *Disk) ImportFolder(from, importPath string) string {
	if !filepath.IsLocal(importPath) {
		return ""
	}
	library, _ := goEnv()
	var tried []string
	if m := d.moduleOf(from); m != nil {
		if m.folders["std"] != "" {
			library = m.root
		}
		tried = append(tried, filepath.Join(m.root, "vendor", importPath))
		for prefix := importPath; prefix != ""; prefix = prefix[:max(0, strings.LastIndexByte(prefix, '/'))] {
			if folder := m.folders[prefix]; folder != "" {
				tried = append(tried, filepath.Join(folder, importPath[len(prefix):]))
			}
		}
	}
	tried = append(tried, filepath.Join(library, importPath))
	if i := slices.IndexFunc(tried, isFolder); i >= 0 {
		return tried[i]
	}
	return ""
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// moduleOf returns the module that a folder is in, or nil.
func (d *Disk) moduleOf(folder string) *module {
	if known, ok := d.modules.Load(folder); ok {
		return known.(*module)
	}
	var m *module
	if text, err := os.ReadFile(filepath.Join(folder, "go.mod")); err == nil {
		m = readModule(folder, text)
	} else if parent := filepath.Dir(folder); parent != folder {
		m = d.moduleOf(parent)
	}
	d.modules.Store(folder, m)
	return m
}

func readModule(root string, text []byte) *module {
	m := &module{root, map[string]string{modfile.ModulePath(text): root}}
	file, err := modfile.Parse("go.mod", text, nil)
	if err != nil {
		return m
	}
	for _, required := range file.Require {
		m.folders[required.Mod.Path] = cachedFolder(required.Mod)
	}
	for _, replaced := range file.Replace {
		switch path := replaced.New.Path; {
		case replaced.New.Version != "":
			m.folders[replaced.Old.Path] = cachedFolder(replaced.New)
		case filepath.IsAbs(path):
			m.folders[replaced.Old.Path] = path
		default:
			m.folders[replaced.Old.Path] = filepath.Join(root, path)
		}
	}
	return m
}

func cachedFolder(m gomodule.Version) string {
	_, cache := goEnv()
	path, pathErr := gomodule.EscapePath(m.Path)
	version, versionErr := gomodule.EscapeVersion(m.Version)
	if pathErr != nil || versionErr != nil {
		return ""
	}
	return filepath.Join(cache, path+"@"+version)
}
