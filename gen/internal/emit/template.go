package emit

import (
	"strings"
	"sync"
	"text/template"
)

// newTemplate parses a language's template when it is first needed.
func newTemplate(sources ...string) func() *template.Template {
	return sync.OnceValue(func() *template.Template {
		return template.Must(template.New("").Funcs(template.FuncMap{
			"comment": lineComments.paragraph, "capitalize": capitalize, "snake": snakeCase, "upper": strings.ToUpper, "indent": indent, "numbers": numbers,
		}).Parse(strings.Join(sources, "")))
	})
}

func render(t *template.Template, data any) (string, error) {
	var out strings.Builder
	err := t.Execute(&out, data)
	return out.String(), err
}

// renderPart renders a named template, without line breaks around it.
func renderPart(t *template.Template, name string, data any) (string, error) {
	text, err := render(t.Lookup(name), data)
	return strings.Trim(text, "\n"), err
}
