package emit

import (
	"fmt"
	"strings"
)

// goResultSource has what makes a result of the row that the hash has found. The
// user's expressions stand in functions of their own, which the compiler inlines,
// so that the hash's variables cannot hide their names.
const goResultSource = `
{{- define "constants"}}{{if .ConstantRows}}
// {{.ConstantsComment}}
const (
{{- range .ConstantRows}}
	{{.Name}} = {{.Value}} // {{.Comment}}
{{- end}}
)
{{end}}{{end}}

{{- define "ask"}}{{$value := .Local "value"}}{{$ok := .Local "ok"}}
		{{$value}}, {{$ok}} := {{.Source}}[{{.MapIndex (.Local "row")}}]
	{{- if .Result.IsOptional}}
		return {{$value}}, {{$ok}}
	{{- else}}
		if !{{$ok}} {
			return {{.Miss}}
		}
		return {{$value}}
	{{- end}}
{{- end}}

{{- define "result"}}{{$row := .Local "row"}}{{$values := .Local "values"}}
{{if not .Keys}}
{{- else if .Result.CachesMap -}}
{{comment (print (.Own "Results") " takes the values from " (or .List "the list") ", so that none is evaluated twice.")}}
var {{.Own "Results"}}, {{.Own "Ready"}} = func() ({{$values}} [{{len .Keys}}]{{.Result.Type}}, _ bool) {
	for {{$row}} := range {{$values}} {
		{{$values}}[{{$row}}] = {{.Source}}[{{.MapIndex $row}}]
	}
	return {{$values}}, true
}()

{{comment (print (.Own "Value") " asks the map itself if start-up has not yet copied the values.")}}
func {{.Own "Value"}}({{$row}} int) {{.Returns}} {
	if !{{.Own "Ready"}} {
		{{- template "ask" .}}
	}
	return {{.Own "Results"}}[{{$row}}]{{.Found}}
}
{{- else if .Result.HasFunctions -}}
{{comment (print (.Own "Value") " is a switch so that the values can call the lookup without an initialization cycle.")}}
func {{.Own "Value"}}({{$row}} int) {{.Returns}} {
	switch {{$row}} {
{{- range $i, $value := .Result.Values}}
	case {{$i}}:
		return {{$value}}{{$.Found}}
{{- end}}
	}
	return {{.Miss}}
}
{{- else if .Result.ReadsMap -}}
func {{.Own "Value"}}({{$row}} int) {{.Returns}} {
	{{- template "ask" .}}
}
{{- else if .Result.ReadsArray -}}
func {{.Own "Value"}}({{$row}} int) {{.Returns}} {
	return {{.Element}}{{.Found}}
}
{{- end}}

{{if .Result.IsOptional -}}
var {{.Own "Zero"}} {{.Result.Type}}
{{- else if .Result.IsValue -}}
func {{.Own "Default"}}() {{.Result.Type}} {
	return {{.Result.Default}}
}
{{- end}}
{{- end}}
`

// Returns is the lookup's list of results.
func (w *goWriter) Returns() string {
	switch r := w.Result; {
	case r.IsBool():
		return "bool"
	case r.IsOptional():
		return "(" + r.Type + ", bool)"
	case r.IsValue(), w.rowsArePointers():
		return r.Type
	case r.IsRow():
		return "*" + r.Type
	}
	return "(int, bool)"
}

func (w *goWriter) rowsArePointers() bool {
	return w.Result.IsRow() && strings.HasPrefix(w.Result.Type, "*")
}

func (w *goWriter) storedType() string {
	if w.Result.HasValues() {
		return w.Result.Type
	}
	return "int"
}

// Miss returns the results for text that is not a key.
func (w *goWriter) Miss() string {
	switch r := w.Result; {
	case r.IsBool():
		return "false"
	case r.IsOptional():
		return w.Own("Zero") + ", false"
	case r.IsValue():
		return w.Own("Default") + "()"
	case r.IsRow():
		return "nil"
	}
	return "-1, false"
}

// Found returns what follows the first result of a hit.
func (w *goWriter) Found() string {
	if w.Result.IsIndex() || w.Result.IsOptional() {
		return ", true"
	}
	return ""
}

func (w *goWriter) hit(row code) code {
	switch {
	case w.Result.IsBool():
		return atom("true")
	case w.Result.ReadsSource(), w.Result.HasFunctions:
		return callOf(w.Own("Value"), row)
	}
	return atom("%s%s", w.storedOrIndex(row.text), w.Found())
}

func (w *goWriter) storedOrIndex(row string) string {
	if w.Result.IsStored() {
		return fmt.Sprintf("%s[%s].result", w.Own("Keys"), row)
	}
	return w.IndexOf(row)
}

// Element returns the value or the row that the list has for the row in a variable.
func (w *goWriter) Element() string {
	element := w.Source() + "[" + w.storedOrIndex(w.Local("row")) + "]" + w.Result.Field
	if w.Result.IsRow() && !w.rowsArePointers() {
		return "&" + element
	}
	return element
}

func (w *goWriter) MapIndex(row string) string {
	if w.Result.KeyType == "string" || w.Result.KeyType == "" {
		return w.keyAt(row)
	}
	return w.Result.KeyType + "(" + w.keyAt(row) + ")"
}
