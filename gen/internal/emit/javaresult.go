package emit

import (
	"fmt"
	"strings"

	"github.com/keyperf/keyperf/gen/internal/form"
	"github.com/keyperf/keyperf/internal/lazy"
)

// javaResultSource has what makes a result of the row that the hash has found. The
// user's expressions stand outside the hash's class, whose members would hide their
// names. Values have a class of their own, which only a hit initializes.
const javaResultSource = `
{{- define "constants"}}{{if .ConstantRows}}
// {{.ConstantsComment}}
{{- range .ConstantRows}}
{{$.Public}}static final int {{.Name}} = {{.Value}}; // {{.Comment}}
{{- end}}
{{end}}{{end}}

{{- define "range"}}{{$row := .Local "row"}}
{{.Public}}static {{.Returns}} {{.Name}}({{.Text}} {{.Local "s"}}, int {{.Local "start"}}, int {{.Local "end"}}) {
{{- if .Result.IsIndex}}
	return {{.Search}};
{{- else if .Result.IsBool}}
	return {{.Search}} >= 0;
{{- else if .Result.ReadsMap}}{{$value := .Local "value"}}
	final int {{$row}} = {{.Search}};
	{{- if .Result.IsOptional}}
	return {{$row}} < 0 ? null : {{.Hit}};
	{{- else}}
	final {{.Boxed}} {{$value}} = {{$row}} < 0 ? null : {{.Hit}};
	if ({{$value}} == null) {
		return {{.Result.Default}};
	}
	return {{$value}};
	{{- end}}
{{- else}}
	final int {{$row}} = {{.Search}};
	if ({{$row}} < 0) {
		return {{or .Result.Default "null"}};
	}
	return {{.Hit}};
{{- end}}
}
{{end}}

{{- define "values"}}{{$row := .Local "row"}}{{$value := .Local "value"}}{{$values := .Local "VALUES"}}
static final class {{.Holder}}Values {
	private {{.Holder}}Values() {}
{{with .StoredArray}}
{{- if .Parts}}
{{indent 1 ($.EmptyArray .Type .Name)}}

	static {
	{{- range $i, $_ := .Parts}}
		{{$.Local (print "fill" $i)}}();
	{{- end}}
	}
	{{- range $i, $part := .Parts}}

	private static void {{$.Local (print "fill" $i)}}() {
{{indent 2 $part}}
	}
	{{- end}}
{{- else}}
	private static final {{.Type}}[] {{.Name}} = {
{{indent 2 .Elements}}
	};
{{- end}}
{{end}}

{{if .Result.CachesMap}}
{{indent 1 (.EmptyArray .Boxed $values)}}

	// The map is asked only until it has given the key's value.
	private static {{.Boxed}} {{.Local "fetch"}}(int {{$row}}) {
		{{.Boxed}} {{$value}} = {{$values}}[{{$row}}];
		if ({{$value}} == null && {{.Source}} != null) {
			{{$value}} = {{.Source}}.get({{.Local "KEYS"}}[{{$row}}]);
			{{$values}}[{{$row}}] = {{$value}};
		}
		return {{$value}};
	}
{{else if .Result.ReadsMap}}
	private static {{.Boxed}} {{.Local "fetch"}}(int {{$row}}) {
		return {{.Source}} == null ? null : {{.Source}}.get({{.Local "KEYS"}}[{{$row}}]);
	}
{{end}}
}
{{end}}
`

// A javaRange is the lookup for part of one kind of text.
type javaRange struct {
	*javaWriter
	Text, Search string
}

// Range describes the lookup for a type of text.
func (w *javaWriter) Range(takes string) javaRange {
	method := "find"
	if takes == "byte[]" && w.NonASCII {
		method = "decode"
	}
	start := w.Local("start")
	return javaRange{w, takes, fmt.Sprintf("%s.%s(%s, %s, %s - %[4]s)", w.Holder(), method, w.Local("s"), start, w.Local("end"))}
}

var javaBoxes = map[string]string{
	"boolean": "Boolean", "byte": "Byte", "char": "Character", "short": "Short", "int": "Integer", "long": "Long", "float": "Float", "double": "Double",
}

// Boxed returns the type of a value that may be null.
func (w *javaWriter) Boxed() string {
	if box := javaBoxes[w.Result.Type]; box != "" {
		return w.Builtin(box)
	}
	return w.Result.Type
}

// Returns is the lookup's type of result.
func (w *javaWriter) Returns() string {
	switch r := w.Result; {
	case r.IsIndex():
		return "int"
	case r.IsBool():
		return "boolean"
	case r.Default != "":
		return r.Type
	}
	return w.Boxed()
}

// Hit returns the value or the row for the row in a variable.
func (w *javaWriter) Hit() string {
	switch r, row := w.Result, w.Local("row"); {
	case r.HasValues():
		return fmt.Sprintf("%sValues.%s[%s]", w.Holder(), w.Local("VALUES"), row)
	case r.ReadsMap():
		return fmt.Sprintf("%sValues.%s(%s)", w.Holder(), w.Local("fetch"), row)
	case r.Container == ListContainer:
		return fmt.Sprintf("%s.get(%s)%s", w.Source(), w.IndexOf(row), r.Field)
	default:
		return fmt.Sprintf("%s[%s]%s", w.Source(), w.IndexOf(row), r.Field)
	}
}

// A javaArray is written as an initializer with Elements, or else filled by a
// method for each of its Parts.
type javaArray struct {
	Type, Name, Elements string
	Parts                []string
}

// mostJavaText is source text that fits one method, even as nested arrays of digits.
const mostJavaText = 12000

// StoredArray returns the values, or the keys by which a map is asked for them.
func (w *javaWriter) StoredArray() javaArray {
	a, elements := javaArray{Type: w.Result.Type, Name: w.Local("VALUES")}, w.Result.Values
	if w.Result.ReadsMap() {
		a = javaArray{Type: w.CharSequence(), Name: w.Local("KEYS")}
		elements = w.eachRow(func(i int, _ Row) string { return quoteUnits(form.UTF16(w.Keys[i]), `\%03o`) })
	}
	items := w.eachRow(func(i int, _ Row) string { return elements[i] + "," })
	a.Elements = strings.Join(items, "\n")
	if w.Result.ReadsMap() {
		a.Elements = wrap("", items)
	}
	// An initializer cannot make an array of a generic type.
	if len(a.Elements) <= mostJavaText && !strings.Contains(a.Type, "<") {
		return a
	}
	part := ""
	for i, element := range elements {
		if strings.HasPrefix(element, "{") {
			element = "new " + a.Type + " " + element
		}
		part += fmt.Sprintf("%s[%d] = %s;\n", a.Name, i, element)
		if len(part) > mostJavaText || i == len(elements)-1 {
			a.Parts, part = append(a.Parts, strings.TrimSuffix(part, "\n")), ""
		}
	}
	if a.Parts == nil {
		a.Parts = []string{""}
	}
	return a
}

var javaTypeParts = lazy.Regexp(`^([^<\[]*)(<.*>)?(.*)$`)

// EmptyArray declares an array with room for each key.
func (w *javaWriter) EmptyArray(element, name string) string {
	parts, attribute := javaTypeParts().FindStringSubmatch(element), ""
	if parts[2] != "" {
		attribute = "@" + w.Builtin("SuppressWarnings") + `({"rawtypes", "unchecked"})` + "\n"
	}
	return fmt.Sprintf("%sprivate static final %s[] %s = new %s[%d]%s;", attribute, element, name, strings.TrimSpace(parts[1]), len(w.Keys), parts[3])
}
