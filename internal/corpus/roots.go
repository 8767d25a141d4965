package main

import (
	"archive/zip"
	"crypto/sha256"
	"fmt"
	"go/build"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/keyperf/keyperf/analysis"
)

// A root is a folder or a zip archive of real code.
type root struct {
	language, path string
	// remedy says how to get it.
	remedy string
}

const crates = "bindgen,cbindgen,cexpr,chrono,clap,cssparser,encoding-rs,html5ever,http,mime,mime-guess,pest,pest-meta,phf," +
	"proc-macro2,pulldown-cmark,regex-syntax,rustyline,serde-derive,syn,syntect,tera,toml,url"

var roots = []root{
	{"go", filepath.Join(build.Default.GOROOT, "src"), "install Go with its sources"},
	{"c", "/usr/include", "apt-get install llvm-14-dev postgresql-server-dev-15"},
	{"c", "/usr/lib/llvm-14/include/clang", "apt-get install libclang-14-dev"},
	{"rust", "/usr/share/cargo/registry", "apt-get install librust-{" + crates + "}-dev"},
	{"java", "/usr/lib/jvm/openjdk-17/lib/src.zip", "apt-get install openjdk-17-source"},
	{"js", "node_modules", "make node_modules"},
	{"js", "editors/vscode/node_modules", "make editors/vscode/node_modules"},
}

var formats = map[string][]analysis.Format{"go": {"go"}, "c": {"c", "cpp"}, "rust": {"rust"}, "java": {"java"}, "js": {"js", "ts"}}

// A file is a source file, and what became of its lists.
type file struct {
	language string
	// name is its path within root.
	root, name string
	text       string
	trials     []trial
	// isCompiled says that it compiles with its tables. compileError is set if it
	// compiles only without them.
	isCompiled   bool
	compileError string
}

// Tests, type declarations and translations have lists that nobody looks a word up in.
var skipped = regexp.MustCompile(`(^|/)(_*tests?_*|testdata|benches|examples|fixtures|resources|locales?)(/|$)|[._/]tests?\.|\.(min|spec|d)\.\w+$`)

// filesOf returns the distinct files of a language, and says which roots are missing.
func filesOf(language string) (files []*file, err error) {
	if formats[language] == nil {
		return nil, fmt.Errorf("unknown language %q: use go, c, rust, java or js", language)
	}
	seen := map[[sha256.Size]byte]bool{}
	for _, r := range roots {
		if r.language != language {
			continue
		}
		places := []string{r.path}
		if *unpacked != "" {
			places = append(places, filepath.Join(*unpacked, r.path))
		}
		places = slices.DeleteFunc(places, func(p string) bool { _, err := os.Stat(p); return err != nil })
		if len(places) == 0 {
			fmt.Fprintf(os.Stderr, "corpus: %s is missing: %s\n", r.path, r.remedy)
		}
		for _, place := range places {
			found, err := readRoot(language, place, seen)
			if err != nil {
				return nil, err
			}
			files = append(files, found...)
		}
	}
	return files, nil
}

func readRoot(language, place string, seen map[[sha256.Size]byte]bool) (files []*file, err error) {
	tree := os.DirFS(place)
	if path.Ext(place) == ".zip" {
		archive, err := zip.OpenReader(place)
		if err != nil {
			return nil, err
		}
		defer archive.Close()
		tree = archive
	}
	err = fs.WalkDir(tree, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.Type().IsRegular() || !slices.Contains(formats[language], analysis.FormatOf(name)) || !strings.Contains(name, *match) || skipped.MatchString(name) {
			return err
		}
		data, err := fs.ReadFile(tree, name)
		if text, sum := string(data), sha256.Sum256(data); !seen[sum] && !isMinified(text) {
			seen[sum] = true
			files = append(files, &file{language: language, root: place, name: name, text: text})
		}
		return err
	})
	return files, err
}

func isMinified(text string) bool { return len(text) > 200*(strings.Count(text, "\n")+1) }
