package emit

import (
	"cmp"
	"strings"

	"github.com/keyperf/keyperf/internal/lazy"
)

// scriptResultSource has what makes a result of the row that the hash has found.
// Nothing is read from the list where the code stands, which may be above it.
const scriptResultSource = `
{{- define "constants"}}{{if .ConstantRows}}
// {{.ConstantsComment}}
{{- range .ConstantRows}}
{{$.Export}}const {{.Name}} = {{.Value}}; // {{.Comment}}
{{- end}}
{{end}}{{end}}

{{- define "result"}}{{$row := .Local "row"}}{{$value := .Local "value"}}{{$values := .Own "results"}}
{{if .Result.HasValues}}
const {{$values}}{{.ValuesType}} = [
{{indent 1 .ValueRows}}
];
{{else if .Result.ReadsMap}}
const {{.Own "mapKeys"}}{{.Type "readonly string[]"}} = [
{{indent 1 .MapKeyRows}}
];

function {{.Own "fetch"}}({{$row}}{{.Type "number"}}) {
	{{.Fetch}}
}
{{end}}

{{if .Result.CachesMap}}
// The map is asked only until it has given the key's value.
const {{$values}} = {{.Own "mapKeys"}}.map((){{.Type (print (.Builtin "ReturnType") "<typeof " (.Own "fetch") "> | undefined")}} => undefined);
{{end}}

function {{.Own "resultOf"}}({{$row}}{{.Type "number"}}){{if .Result.Type}}{{.Type .Returns}}{{end}} {
	if ({{$row}} < 0) {
		return {{.Miss}};
	}
{{- if .Result.CachesMap}}
	if ({{$values}}[{{$row}}] === undefined) {
		{{$values}}[{{$row}}] = {{.Own "fetch"}}({{$row}});
	}
{{- end}}
{{- if and .Result.ReadsMap .Result.Default}}
	const {{$value}} = {{.Hit}};
	if ({{$value}} === undefined) {
		return {{.Miss}};
	}
	return {{$value}};
{{- else}}
	return {{.Hit}};
{{- end}}
}
{{end}}
`

// MakesResult reports whether a function is needed to turn a row into the result.
func (w *scriptWriter) MakesResult() bool { return w.Result.IsValue() || w.Result.IsRow() }

// ResultOf returns the result, given the call of the hash.
func (w *scriptWriter) ResultOf(search string) string {
	switch {
	case w.MakesResult():
		return w.Own("resultOf") + "(" + search + ")"
	case w.Result.IsBool():
		return search + " >= 0"
	}
	return search
}

// NoKey returns the result for what is not even a string.
func (w *scriptWriter) NoKey() string {
	if w.Result.IsBool() {
		return "false"
	}
	return w.ResultOf("-1")
}

// Returns is the lookup's type of result.
func (w *scriptWriter) Returns() string {
	switch r := w.Result; {
	case r.IsIndex():
		return "number"
	case r.IsBool():
		return "boolean"
	case r.Type == "":
		return w.Builtin("ReturnType") + "<typeof " + w.Own("resultOf") + ">"
	case r.Default != "":
		return r.Type
	}
	return w.Operand(w.Result.Type) + " | " + w.Miss()
}

// ValuesType returns the annotation of the values. An empty array has no type to infer.
func (w *scriptWriter) ValuesType() string {
	if w.Result.Type == "" && len(w.Keys) > 0 {
		return ""
	}
	return w.Type("readonly " + w.Operand(cmp.Or(w.Result.Type, "never")) + "[]")
}

var plainScriptType = lazy.Regexp(`^[\w$.]+(<[^<>]*>)?(\[\])*$`)

// Operand returns a type in a form that an operator can take.
func (w *scriptWriter) Operand(typeName string) string {
	if plainScriptType().MatchString(typeName) {
		return typeName
	}
	return "(" + typeName + ")"
}

// Miss returns the result for text that is not a key.
func (w *scriptWriter) Miss() string {
	switch {
	case w.Result.IsRow():
		return "null"
	case w.Result.Default != "":
		return w.Result.Default
	}
	return "undefined"
}

// Hit returns the value or the row for the row in a variable.
func (w *scriptWriter) Hit() string {
	r, row := w.Result, w.Local("row")
	switch {
	case r.HasValues():
		return w.Own("results") + "[" + row + "]" + w.Defined()
	case r.CachesMap():
		return w.Own("results") + "[" + row + "]"
	case r.ReadsMap():
		return w.Own("fetch") + "(" + row + ")"
	}
	hit := w.Source() + "[" + w.IndexOf(row) + "]" + w.Defined() + r.Field
	switch {
	case !strings.HasPrefix(r.Field, "["):
		return hit
	case w.Typed && r.Type != "":
		return hit + " as " + r.Type // the row's type may not tell its columns apart
	}
	return hit + w.Defined()
}

var scriptEntity = lazy.Regexp(`^[\pL\pN_$.]+$`)

// Fetch returns the statements that read the value of a row's key from the map.
// Its type may admit only its own keys, and not any string.
func (w *scriptWriter) Fetch() string {
	key, source := w.Own("mapKeys")+"["+w.Local("row")+"]", w.Source()
	switch isObject := w.Result.Container == ObjectContainer; {
	case !w.Typed && isObject:
		return "return " + source + "[" + key + "];"
	case !w.Typed:
		return "return " + source + ".get(" + key + ");"
	case !isObject:
		return "return " + source + ".get(" + key + " as never);"
	case scriptEntity().MatchString(source):
		return "return " + source + "[" + key + " as keyof typeof " + source + "];"
	}
	table := w.Local("table")
	return "const " + table + " = " + source + ";\n\treturn " + table + "[" + key + " as keyof typeof " + table + "];"
}

func (w *scriptWriter) ValueRows() string {
	return strings.Join(w.eachRow(func(i int, _ Row) string { return w.Result.Values[i] + "," }), "\n")
}

func (w *scriptWriter) MapKeyRows() string {
	return wrap("", w.eachRow(func(i int, _ Row) string { return scriptString(w.Keys[i]) + "," }))
}
