package emit

import (
	"strings"
	"sync"
	"text/template"
)

// newTemplate parses a language's template when it is first needed.
func newTemplate(source string) func() *template.Template {
	return sync.OnceValue(func() *template.Template {
		return template.Must(template.New("").Funcs(template.FuncMap{
			"comment": lineComments.paragraph, "capitalize": capitalize, "snake": snakeCase, "upper": strings.ToUpper, "indent": indent, "numbers": numbers,
		}).Parse(source))
	})
}

func render(t *template.Template, data any) (string, error) {
	var out strings.Builder
	err := t.Execute(&out, data)
	return out.String(), err
}
