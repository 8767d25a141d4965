package emit

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/keyperf/keyperf/internal/lazy"
)

// cResultSource has what makes a result of the row that the hash has found. The
// data of a hit is declared where it is used, so that a miss never builds it.
const cResultSource = `
{{- define "constants"}}{{if .ConstantRows}}
{{.LineComment .ConstantsComment}}
enum {
{{indent 1 .Enumerators}}
};
{{end}}{{end}}

{{- define "place"}}{{$kp := .Prefix}}
{{.LineComment "Gives the place of a key among the rows that are compiled, or -1."}}
static {{.Inline}} int {{.Own "place"}}(int {{$kp}}key) {
	enum {
		{{$kp}}none = -1,
{{indent 2 .PlaceNames}}
		{{$kp}}end
	};
	switch ({{$kp}}key) {
{{indent 2 .PlaceCases}}
		default: return {{$kp}}none;
	}
}
{{end}}

{{- define "stored"}}
{{if .Result.HasValues}}{{.Static .Type}}{{else}}{{.Static "int"}}{{end}} {{.Datum "results"}}[] = {
{{indent 1 .StoredRows}}
};
{{- end}}

{{- define "map"}}{{$kp := .Prefix}}{{$row := print $kp "row"}}{{$entry := print $kp "entry"}}
		static const char *const {{$kp}}spellings[] = {
{{indent 3 .Spellings}}
		};
{{- if .HasNUL}}
		static const size_t {{$kp}}sizes[] = {
{{indent 3 .SpellingSizes}}
		};
{{- end}}
{{- if .Result.Live}}
		const auto {{$entry}} = {{.MapSearch}};
		if ({{$entry}} != {{.Source}}.end()) {
			return {{if .Result.IsRow}}&*{{$entry}}{{else}}{{$entry}}->second{{end}};
		}
{{- else}}
		// The map is asked only until it has given the key's entry.
		static std::atomic<decltype(&*{{.Source}}.cbegin())> {{$kp}}entries[{{.RowCount}}];
		auto {{$entry}} = {{$kp}}entries[{{$row}}].load(std::memory_order_acquire);
		if ({{$entry}} == nullptr) {
			const auto {{$kp}}found = {{.MapSearch}};
			if ({{$kp}}found == {{.Source}}.end()) {
				return {{.Miss}};
			}
			{{$entry}} = &*{{$kp}}found;
			{{$kp}}entries[{{$row}}].store({{$entry}}, std::memory_order_release);
		}
		return {{$entry}}{{if .Result.IsValue}}->second{{end}};
{{- end}}
{{- end}}

{{- define "wrapper"}}{{$kp := .Prefix}}
{{if .HasPlaces}}{{template "place" .}}{{end}}

{{.Alias}}

{{if and .Const .Result.IsStored .RowCount}}
{{with .AnyRowTest}}#if {{.}}
{{end}}{{.Part "stored"}}
{{if .AnyRowTest}}#endif{{end}}
{{end}}

{{if .Ranges}}
{{.LineComment "Gives the result for the row of a key, or for -1."}}
static {{.Inline}} {{.Declared .Returns (.Own "result")}}(int {{$kp}}key) {
{{- template "result" .}}
}

{{template "opening" .}}
	return {{.Own "result"}}({{.Find}});
}
{{else}}
{{template "opening" .}}
{{- template "result" .}}
}
{{end}}
{{end}}

{{- define "result"}}{{$kp := .Prefix}}
{{- if .Result.IsBool}}
	return {{.Search}} >= 0;
{{- else if not .RowCount}}
	(void){{.Search}};
	return {{.Miss}};
{{- else}}
	const int {{$kp}}row = {{.Search}};
	if ({{$kp}}row >= 0) {
	{{- with .AnyRowTest}}
#if {{.}}
	{{- end}}
	{{- if .Result.ReadsMap}}{{template "map" .}}{{else}}
	{{- if and .Result.IsStored (not .Const)}}
{{indent 2 (.Part "stored")}}
	{{- end}}
		return {{.Hit}};
	{{- end}}
	{{- if .AnyRowTest}}
#endif
	{{- end}}
	}
	return {{.Miss}};
{{- end}}
{{- end}}
`

// Find returns the call of the hash.
func (w *cWriter) Find() string {
	return fmt.Sprintf("%s(%s, %s)", w.Own("find"), w.local("s"), w.local("len"))
}

// Search returns what gives the row among those compiled, or -1. Where a range shares
// the making of results, the hash has already been called.
func (w *cWriter) Search() string {
	search := w.Find()
	if w.Ranges != nil {
		search = w.local("key")
	}
	if w.HasPlaces() {
		return w.Own("place") + "(" + search + ")"
	}
	return search
}

// Hit returns the result for a row, unless that comes from a map.
func (w *cWriter) Hit() string {
	r, row := w.Result, atom("%s", w.local("row"))
	if r.HasValues() {
		return fmt.Sprintf("%s[%s]", w.Datum("results"), row)
	}
	index := r.indexOf(row)
	if r.IsStored() {
		index = atom("%s[%s]", w.Datum("results"), row)
	}
	if r.IsIndex() {
		return index.text
	}
	if w.isCPP {
		index = atom("(size_t)%s", index.tight())
	}
	element := fmt.Sprintf("%s[%s]", w.Source(), index)
	switch {
	case r.IsValue():
		return element + r.Field
	case strings.HasSuffix(r.Type, "]"):
		return "(" + w.Returns() + ")&" + element // C does not add const to an array unasked
	}
	return "&" + element
}

// Miss returns the result for text that is not a key.
func (w *cWriter) Miss() string {
	switch r := w.Result; {
	case r.IsOptional():
		return "std::nullopt"
	case r.IsValue():
		return r.Default
	case r.IsRow() && w.isCPP:
		return "nullptr"
	case r.IsRow():
		return "NULL"
	}
	return "-1"
}

// Returns is the lookup's type of result.
func (w *cWriter) Returns() string {
	switch r := w.Result; {
	case r.IsOptional():
		return "std::optional<" + w.Type() + ">"
	case r.IsValue():
		return w.Type()
	case r.IsRow():
		return constOf(w.Type()) + " *"
	case r.IsBool() && w.isCPP:
		return "bool"
	}
	return "int"
}

// Declared returns a type and a name after it.
func (w *cWriter) Declared(typeName, name string) string {
	if strings.HasSuffix(typeName, "*") {
		return typeName + name
	}
	return typeName + " " + name
}

var (
	cArrayType     = lazy.Regexp(`^([^()\[\]]*?)\s*\[[^\[\]]*\]$`)
	cLeadingConst  = lazy.Regexp(`^const\s+`)
	cTrailingConst = lazy.Regexp(`\s*\bconst$`)
	// cPointerGap matches up to where a name would stand in int (*)(void).
	cPointerGap = lazy.Regexp(`\(\s*\*(\s|\*|const\b|volatile\b|restrict\b)*[)\[]`)
)

// givenType returns Result.Type as a function can return it: with no const of its
// own, and as a pointer if it is an array.
func (w *cWriter) givenType() string {
	name := strings.TrimSpace(w.Result.Type)
	if array := cArrayType().FindStringSubmatch(name); array != nil && w.Result.IsValue() {
		return constOf(cLeadingConst().ReplaceAllString(array[1], "")) + " *"
	}
	name = cTrailingConst().ReplaceAllString(name, "")
	if strings.HasSuffix(name, "*") || strings.HasSuffix(name, "&") || isDeclarator(name) {
		return name
	}
	return cLeadingConst().ReplaceAllString(name, "")
}

// isDeclarator reports whether a name cannot simply be put after a type.
func isDeclarator(typeName string) bool {
	return strings.HasSuffix(typeName, "]") || !strings.HasSuffix(typeName, ">") && strings.Contains(typeName, ")") && strings.Contains(typeName, "*")
}

func constOf(typeName string) string {
	if strings.HasSuffix(typeName, "*") {
		return typeName + "const"
	}
	return "const " + typeName
}

// Type returns the type of a value or a row, as one that a name can follow.
func (w *cWriter) Type() string {
	if w.Alias() != "" {
		return w.Own("type")
	}
	return w.givenType()
}

// infersType reports whether the compiler is asked for the type. A map's row is
// always left to it, since the pair has a const in it that is easily forgotten.
func infersType(r Result) bool {
	return r.ReadsSource() && (r.Type == "" || r.IsRow() && r.ReadsMap())
}

// Alias returns the declaration that Type needs, or "".
func (w *cWriter) Alias() string {
	r, name, given := w.Result, w.Own("type"), w.givenType()
	switch {
	case infersType(r) && r.IsRow() && r.ReadsMap():
		given = "std::decay_t<decltype(*" + w.Source() + ".begin())>"
	case infersType(r) && r.IsRow():
		given = "std::remove_reference_t<decltype(" + w.Source() + "[0])>"
	case infersType(r) && r.ReadsMap():
		given = "std::decay_t<decltype(" + w.Source() + ".begin()->second)>"
	case infersType(r):
		given = "std::decay_t<decltype((" + w.Source() + "[0]" + r.Field + "))>"
	case !isDeclarator(given):
		return ""
	}
	if w.isCPP {
		return "using " + name + " = " + given + ";"
	}
	at := len(given)
	if gap := cPointerGap().FindStringIndex(given); gap != nil {
		at = gap[1] - 1
	} else if bracket := strings.Index(given, "["); bracket >= 0 {
		at = bracket
	}
	return "typedef " + w.Declared(strings.TrimSpace(given[:at]), name) + given[at:] + ";"
}

// Static returns the start of the declaration of constant data.
func (w *cWriter) Static(typeName string) string {
	if w.Const {
		return "static constexpr " + typeName
	}
	return "static " + constOf(typeName)
}

// underConditions joins a line for each row, with an #if around each run of rows
// that share a condition.
func (w *cWriter) underConditions(texts []string) string {
	var lines []string
	open := ""
	for i, row := range w.listRows() {
		test := cTest(row.Condition)
		if test != open && open != "" {
			lines = append(lines, "#endif")
		}
		if test != open && test != "" {
			lines = append(lines, "#if "+test)
		}
		lines, open = append(lines, texts[i]), test
	}
	if open != "" {
		lines = append(lines, "#endif")
	}
	return strings.Join(lines, "\n")
}

// AnyRowTest returns the condition under which the list has a row at all, or "" if
// it always has. C has no empty arrays.
func (w *cWriter) AnyRowTest() string {
	var tests []string
	for _, row := range w.Result.Rows {
		test := cTest(row.Condition)
		if test == "" {
			return ""
		}
		if !plainDefined().MatchString(strings.TrimPrefix(test, "!")) {
			test = "(" + test + ")"
		}
		if !slices.Contains(tests, test) {
			tests = append(tests, test)
		}
	}
	return strings.Join(tests, " || ")
}

func (w *cWriter) rowLines(text func(i int, row Row) string) string {
	return w.underConditions(w.eachRow(text))
}

func (w *cWriter) StoredRows() string {
	return w.rowLines(func(i int, _ Row) string { return w.Result.Stored()[i] + "," })
}

func (w *cWriter) PlaceNames() string {
	names := upperNames(w.Prefix, w.Keys)
	return w.rowLines(func(_ int, row Row) string { return names[row.Key] + "," })
}

func (w *cWriter) PlaceCases() string {
	names := upperNames(w.Prefix, w.Keys)
	return w.rowLines(func(_ int, row Row) string { return fmt.Sprintf("case %d: return %s;", row.Key, names[row.Key]) })
}

// Enumerators returns the lines of the constants' enum. Under conditions the
// compiler numbers them, between two that are always there.
func (w *cWriter) Enumerators() string {
	counts := w.HasPlaces() && w.Result.SpelledIndexes == nil
	lines := w.rowLines(func(i int, _ Row) string {
		c := w.ConstantRows[i]
		line := c.Name
		if !counts {
			line += " = " + c.Value
		}
		if w.HasPlaces() || i < len(w.ConstantRows)-1 {
			line += "," // C89 allows none after the last
		}
		return line + " " + w.LineComment(c.Comment)
	})
	if counts {
		lines = fmt.Sprintf("%s = %d,\n%s", w.Own("before"), w.Result.First-1, lines)
	}
	if w.HasPlaces() {
		lines += "\n" + w.Own("end")
	}
	return lines
}

// HasNUL reports whether a key would be cut short as a terminated string.
func (w *cWriter) HasNUL() bool {
	return slices.ContainsFunc(w.Keys, func(key string) bool { return strings.Contains(key, "\x00") })
}

func (w *cWriter) Spellings() string {
	return w.wrappedRows(func(_ int, row Row) string { return cString(w.Keys[row.Key]) + "," })
}

func (w *cWriter) SpellingSizes() string {
	return w.wrappedRows(func(_ int, row Row) string { return strconv.Itoa(len(w.Keys[row.Key])) + "," })
}

func (w *cWriter) wrappedRows(text func(i int, row Row) string) string {
	if w.HasPlaces() {
		return w.rowLines(text)
	}
	return wrap("", w.eachRow(text))
}

// MapSearch returns the call that finds a row's key in the map.
func (w *cWriter) MapSearch() string {
	key := fmt.Sprintf("%s[%s]", w.local("spellings"), w.local("row"))
	if w.HasNUL() {
		key = fmt.Sprintf("{%s, %s[%s]}", key, w.local("sizes"), w.local("row"))
	}
	return w.Source() + ".find(" + key + ")"
}

// includesFor returns the dialect's includes, and those that a function adds.
func (d cDialect) includesFor(fn Function) []string {
	lines := slices.Clone(d.Includes)
	add := func(header string, needed bool) {
		if needed && d.isCPP {
			lines = append(lines, "#include <"+header+">")
		}
	}
	add("atomic", fn.Result.CachesMap())
	add("optional", fn.Result.IsOptional())
	add("string_view", fn.Const || fn.Takes(stringViewInput))
	add("type_traits", infersType(fn.Result))
	return lines
}
