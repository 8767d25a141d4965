package emit

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/keyperf/keyperf/internal/lazy"
)

// rustResultSource has what makes a result of the row that the hash has found. It
// stands in the user's scope, where Some and None may be a token's variants. So a
// miss comes from the hash as usize::MAX, and Option is named by its path.
const rustResultSource = `
{{- define "constants"}}{{if .ConstantRows}}
// {{.ConstantsComment}}
{{- range .ConstantRows}}
{{$.ConstantAttributes .Condition}}
{{$.Public}}const {{.Name}}: {{$.Primitive "usize"}} = {{$.ConstantValue .}}; // {{.Comment}}
{{- end}}
{{end}}{{end}}

{{- define "place"}}{{$usize := .Primitive "usize"}}
// Gives the place of a key among the rows that are compiled.
{{.Attributes}}
#[inline]
const fn {{.Holder}}_place({{.Prefix}}key: {{$usize}}) -> {{$usize}} {
	#[allow(clippy::enum_variant_names)]
	enum Place {
{{indent 2 .PlaceNames}}
	}
	#[allow(clippy::match_single_binding)]
	match {{.Prefix}}key {
{{indent 2 .PlaceArms}}
		_ => {{$usize}}::MAX,
	}
}
{{end}}

{{- define "result"}}{{$kp := .Prefix}}{{$max := print (.Primitive "usize") "::MAX"}}
{{- if not .Wraps}}{{.Search}}
{{- else if .Result.IsBool}}{{.Search}} != {{$max}}
{{- else if not .RowCount}}let _ = {{.Search}};
{{.Miss}}
{{- else if .MatchesValues}}
{{- if .HasPlaces}}#[allow(unreachable_code, unused_variables, clippy::match_single_binding)]
{{end}}
{{- if .Result.IsOptional}}let {{$kp}}value: {{.Type}} = {{end}}match {{.Find}} {
{{indent 1 .ValueArms}}
	_ => {{if .Result.IsOptional}}return {{end}}{{.Miss}},
}{{if .Result.IsOptional}};
{{if .HasPlaces}}#[allow(unreachable_code)]
{{end}}{{.Option}}::Some({{$kp}}value){{end}}
{{- else}}
{{- if .Result.HasValues}}#[rustfmt::skip]
static {{upper $kp}}VALUES: [{{.Type}}; {{.RowCount}}] = [
{{indent 1 .ValueRows}}
];
{{else if .Result.ReadsSource}}#[allow(clippy::needless_borrow, clippy::borrow_deref_ref)]
let {{$kp}}rows{{if .Result.IsRow}}: &'static [{{.Type}}]{{end}} = &{{.Source}};
{{end -}}
match {{.Search}} {
	{{$max}} => {{.Miss}},
	{{$kp}}row => {{.Hit}},
}
{{- end}}
{{- end}}
`

// Find returns the call of the hash.
func (w *rustWriter) Find() string { return cmp.Or(w.rangeCall, w.Holder()+"::find("+w.Prefix+"s)") }

// Search returns the call that gives the key's row among those compiled.
func (w *rustWriter) Search() string { return w.placeOf(w.Find()) }

func (w *rustWriter) placeOf(key string) string {
	if !w.HasPlaces() {
		return key
	}
	return w.Member(w.Holder()+"_place") + "(" + key + ")"
}

// Member returns the path of an item that stands beside the lookup.
func (w *rustWriter) Member(name string) string {
	if w.Nested {
		return "Self::" + name
	}
	return name
}

func (w *rustWriter) Source() string {
	if w.Result.Source == "" {
		return w.Member(w.List)
	}
	return w.program.Source()
}

// Returns is the lookup's type of result.
func (w *rustWriter) Returns() string {
	switch r := w.Result; {
	case r.IsBool():
		return w.Primitive("bool")
	case r.IsOptional():
		return w.Option() + "<" + w.Type() + ">"
	case r.IsValue():
		return w.Type()
	case r.IsRow():
		return w.Option() + "<&'static " + w.Type() + ">"
	}
	return w.Option() + "<" + w.Primitive("usize") + ">"
}

// Miss returns the result for text that is not a key.
func (w *rustWriter) Miss() string {
	if w.Result.Default != "" {
		return w.Result.Default
	}
	return w.Option() + "::None"
}

// Hit returns the result for the row in a variable.
func (w *rustWriter) Hit() string {
	r, hit := w.Result, w.IndexOf(w.Prefix+"row")
	switch element := w.Prefix + "rows[" + hit + "]" + r.Field; {
	case r.HasValues():
		hit = strings.ToUpper(w.Prefix) + "VALUES[" + w.Prefix + "row]"
	case r.IsRow():
		hit = "&" + element
	case r.Clone:
		// The method would look through a reference, and clippy would call it needless for Copy.
		hit = w.core() + "::clone::Clone::clone(&" + element + ")"
	case r.IsValue():
		hit = element
	}
	if r.Default != "" {
		return hit
	}
	return w.Option() + "::Some(" + hit + ")"
}

// mostRustArms is where a match of numbers starts to slow the compiler down.
const mostRustArms = 500

var rustPrimitive = lazy.Regexp(`^([iu](8|16|32|64|128|size)|f32|f64|bool|char|&('static )?str)$`)

// MatchesValues reports whether the values are the arms of a match, which unlike
// an array does not need them to be Copy.
func (w *rustWriter) MatchesValues() bool {
	fitsArray := len(w.Keys) > mostRustArms && rustPrimitive().MatchString(w.Result.Type) && !w.HasPlaces() && !w.Nested && !w.Const
	return w.Result.HasValues() && !fitsArray
}

func (w *rustWriter) ValueRows() string {
	return wrap("", w.eachRow(func(i int, _ Row) string { return w.Result.Values[i] + "," }))
}

// rustBorrowedCall matches a value such as &Rule::new(1), which lives long enough
// only in a constant.
var rustBorrowedCall = lazy.Regexp(`^[^"]*&[^"]*\w\(`)

func (w *rustWriter) ValueArms() string {
	return w.rowLines(func(i int, row Row) string {
		value := w.Result.Values[i]
		if rustBorrowedCall().MatchString(value) {
			value = "const { " + value + " }"
		}
		return fmt.Sprintf("%d => %s,", row.Key, value)
	})
}

func (w *rustWriter) PlaceNames() string {
	names := camelNames("Key", w.Keys)
	return w.rowLines(func(_ int, row Row) string { return names[row.Key] + "," })
}

func (w *rustWriter) PlaceArms() string {
	names := camelNames("Key", w.Keys)
	return w.rowLines(func(_ int, row Row) string {
		return fmt.Sprintf("%d => Place::%s as %s,", row.Key, names[row.Key], w.Primitive("usize"))
	})
}

func (w *rustWriter) rowLines(text func(i int, row Row) string) string {
	return strings.Join(w.eachRow(func(i int, row Row) string { return rustCfg(row.Condition) + text(i, row) }), "\n")
}

// NeedsPlaces reports whether anything counts the rows that are compiled.
func (w *rustWriter) NeedsPlaces() bool {
	return w.HasPlaces() && (!w.MatchesValues() || w.RowCount() == 0 || w.ConstantRows != nil)
}

func (w *rustWriter) ConstantValue(c keyConstant) string {
	if !w.HasPlaces() {
		return c.Value
	}
	return w.IndexOf(w.placeOf(fmt.Sprint(c.Key)))
}

// ConstantAttributes returns the lines that go before a constant.
func (w *rustWriter) ConstantAttributes(condition []Term) string {
	lints := "dead_code"
	if w.Public() == "pub " {
		lints += ", missing_docs, unreachable_pub"
	} else if w.Public() != "" {
		lints += ", clippy::redundant_pub_crate"
	}
	return rustCfg(slices.Concat(w.Condition, condition)) + "#[allow(" + lints + ")]"
}

var rustTypeToken = lazy.Regexp(`&\s*'?|'?\w+|->|(?s:.)`)

// Type returns Result.Type with the lifetimes that a const item leaves out. In a
// signature they would be taken for that of the text. Those in the type of a
// function have a meaning of their own, and stay as they are.
func (w *rustWriter) Type() string {
	var out strings.Builder
	depth, functionDepth := 0, -1
	for _, token := range rustTypeToken().FindAllString(w.Result.Type, -1) {
		switch token {
		case "(", "[", "<":
			depth++
		case ")", "]", ">":
			depth--
		}
		if depth < functionDepth || depth == functionDepth && token == "," {
			functionDepth = -1
		}
		switch {
		case functionDepth >= 0:
		case token == "fn" || token == "Fn" || token == "FnMut" || token == "FnOnce":
			functionDepth = depth
		case strings.TrimSpace(token) == "&":
			token = "&'static "
		}
		out.WriteString(token)
	}
	return out.String()
}
