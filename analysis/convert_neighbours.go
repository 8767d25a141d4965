package analysis

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/directive"
	"github.com/keyperf/keyperf/internal/lazy"
)

// This file finds the names in a folder that a file does not see, and that its new ones could still meet.

// isHeader matches a file of C or C++ that may be included beside any other.
func isHeader(name string) bool {
	return slices.Contains([]string{".h", ".hh", ".hpp", ".hxx", ".inl"}, filepath.Ext(name))
}

func isJava(name string) bool { return filepath.Ext(name) == ".java" }

// isNameOfNeighbour reports whether another header with a table has a name, or a Java subclass.
func (p *Project) isNameOfNeighbour(src Source, name string) bool {
	switch {
	case isHeader(src.Name):
		return p.headers.Get(src.Folder, p.namesInHeaders)[name]
	case isJava(src.Name):
		class := strings.TrimSuffix(filepath.Base(src.Name), ".java")
		return slices.ContainsFunc(p.heirs.Get(src.Folder, p.namesInHeirs)[class], func(names map[string]bool) bool { return names[name] })
	}
	return false
}

func (p *Project) texts(folder string, wants func(name string) bool) (texts []string) {
	for _, name := range p.workspace.Files(folder) {
		if wants(name) {
			text, _ := p.workspace.ReadFile(filepath.Join(folder, name)) // what cannot be read has no names
			texts = append(texts, text)
		}
	}
	return texts
}

func (p *Project) namesInHeaders(folder string) map[string]bool {
	names := map[string]bool{}
	for _, text := range p.texts(folder, isHeader) {
		if strings.Contains(text, directive.Marker) {
			for _, word := range identifier().FindAllString(text, -1) {
				names[word] = true
			}
		}
	}
	return names
}

// namesInHeirs returns, for each Java type, the names in capitals of each file that inherits from it.
func (p *Project) namesInHeirs(folder string) map[string][]map[string]bool {
	heirs := map[string][]map[string]bool{}
	for _, text := range p.texts(folder, isJava) {
		names := map[string]bool{}
		for _, word := range strings.FieldsFunc(text, func(r rune) bool { return r != '_' && (r < 'A' || r > 'Z') && (r < '0' || r > '9') }) {
			if len(word) > 1 {
				names[word] = true
			}
		}
		for _, keyword := range []string{"extends", "implements"} {
			for _, rest := range strings.Split(text, keyword)[1:] {
				for _, parent := range identifier().FindAllString(supertypeList().FindString(rest), -1) {
					heirs[parent] = append(heirs[parent], names)
				}
			}
		}
	}
	return heirs
}

var supertypeList = lazy.Regexp(`^\s[\w\s.,<>]{1,200}`)
