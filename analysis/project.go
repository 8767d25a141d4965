package analysis

import (
	"go/format"
	"path/filepath"
	"strings"
	"sync"

	"github.com/keyperf/keyperf/analysis/internal/golang"
	"github.com/keyperf/keyperf/analysis/internal/reader"
	"github.com/keyperf/keyperf/analysis/internal/source"
	"github.com/keyperf/keyperf/internal/lazy"
)

// A Workspace lets a conversion look beyond its file. Without one, Go code whose types
// other files declare is not converted, and only Go is formatted.
type Workspace interface {
	// Files returns the names of the files in a folder.
	Files(folder string) []string
	ReadFile(path string) (string, error)
	// ImportFolder returns the folder of a Go package that a folder's files import, or "".
	ImportFolder(from, importPath string) string
	// Reformat returns text as the formatter of a file's language has it, if there is one.
	Reformat(path, text string) (formatted string, ok bool)
}

// A Project shares what is read from a workspace among the conversions of many files.
// It is safe for concurrent use, but convert the files of one folder in turn: in Go and
// in headers, each must keep clear of the names that the others have taken.
type Project struct {
	workspace Workspace
	packages  *golang.Packages
	declared  sync.Map // of folderName
	// headers and heirs hold, by folder, the results of namesInHeaders and namesInHeirs.
	headers lazy.Map[string, map[string]bool]
	heirs   lazy.Map[string, map[string][]map[string]bool]
}

type folderName struct{ folder, name string }

// NewProject returns a project that has read nothing yet. It reads no file twice.
func NewProject(workspace Workspace) *Project {
	return &Project{workspace: workspace, packages: golang.NewPackages(workspace)}
}

// Parse is like the function [Parse], for a file whose code is to be converted.
func (p *Project) Parse(src Source) *File {
	src.project = p
	return Parse(src)
}

func parseGo(src Source, text string) source.File {
	if src.project == nil {
		return golang.Parse(src.Name, text)
	}
	return golang.ParseAt(src.Name, text, &golang.Place{Packages: src.project.packages, Folder: src.Folder})
}

func byTokens(language *reader.Language) func(Source, string) source.File {
	return func(src Source, text string) source.File {
		if src.project == nil {
			return language.Parse(src.Name, text)
		}
		return language.ParseAmong(src.Name, text, func(path string) string {
			text, _ := src.project.workspace.ReadFile(filepath.Join(src.Folder, path)) // what cannot be read confirms nothing
			return text
		})
	}
}

// reformat runs the language's formatter, and keeps the file's line ends.
func (f *File) reformat(text string) (formatted string, ok bool) {
	plain := strings.ReplaceAll(text, "\r\n", "\n")
	if f.language.HasPackages {
		out, err := format.Source([]byte(plain))
		formatted, ok = string(out), err == nil
	} else if f.src.project != nil {
		formatted, ok = f.src.project.workspace.Reformat(filepath.Join(f.src.Folder, filepath.Base(f.src.Name)), plain)
	}
	return f.withLineEnds(strings.ReplaceAll(formatted, "\r\n", "\n")), ok
}
