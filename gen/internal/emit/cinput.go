package emit

import (
	"slices"

	"github.com/keyperf/keyperf/gen/internal/form"
)

// cInputSource has the lookups for other kinds of text. Wide text is turned into
// UTF-8 on the stack, since no key is longer than the longest.
const cInputSource = `
{{- define "inputs"}}{{$kp := .Prefix}}{{$s := print $kp "s"}}
{{if .Takes "c-string"}}
{{.LineComment "The same lookup, for a terminated string."}}
{{.Sibling (print .Name "_cstr")}}(const char *{{$s}}) {
	return {{.Name}}({{$s}}, {{if .Const}}std::char_traits<char>::length{{else}}strlen{{end}}({{$s}}));
}

{{if .IsCPP}}
{{.Sibling .Name}}(const char *{{$s}}) {
	return {{.Name}}_cstr({{$s}});
}
{{end}}
{{end}}

{{if .WideUnits}}{{template "narrow" .}}{{end}}

{{range .WideUnits}}
// The same lookup, for {{.}} text.
{{$.Sibling $.Name}}(const {{.}} *{{$s}}, size_t {{$kp}}len) {
	char {{$kp}}utf8[{{$.TooLong}}] = {};
	return {{$.Name}}({{$kp}}utf8, {{$.Own "narrow"}}({{$s}}, {{$kp}}len, {{$kp}}utf8));
}
{{end}}

{{range .Views}}
// The same lookup, for a {{.}}.
{{$.Sibling $.Name}}(std::{{.}} {{$s}}) {
	return {{$.Name}}({{$s}}.data(), {{$s}}.size());
}
{{end}}
{{end}}

{{- define "narrow"}}{{$kp := .Prefix}}
{{- $s := print $kp "s"}}{{$len := print $kp "len"}}{{$utf8 := print $kp "utf8"}}{{$i := print $kp "i"}}
{{- $c := print $kp "c"}}{{$n := print $kp "n"}}{{$more := print $kp "more"}}
// Writes text as UTF-8 and gives its size, or a size that no key has.
template <typename {{$kp}}unit>
static {{.Inline}} size_t {{.Own "narrow"}}(const {{$kp}}unit *{{$s}}, size_t {{$len}}, char *{{$utf8}}) {
{{- if .IsASCII}}
	for (size_t {{$i}} = 0; {{$i}} < {{$len}}; {{$i}}++) {
		if ({{$i}} == {{.TooLong}} || (uint32_t){{$s}}[{{$i}}] > 0x7f) {
			return {{.TooLong}};
		}
		{{$utf8}}[{{$i}}] = (char){{$s}}[{{$i}}];
	}
	return {{$len}};
{{- else}}
	size_t {{$n}} = 0;
	for (size_t {{$i}} = 0; {{$i}} < {{$len}}; {{$i}}++) {
		uint32_t {{$c}} = (uint32_t){{$s}}[{{$i}}];
		if (sizeof({{$kp}}unit) == 2 && {{$c}} >> 10 == 0x36 && {{$i}} + 1 < {{$len}} && {{$s}}[{{$i}} + 1] >> 10 == 0x37) {
			{{$c}} = 0x10000 + (({{$c}} & 0x3ff) << 10) + ((uint32_t){{$s}}[++{{$i}}] & 0x3ff);
		}
		size_t {{$more}} = {{$c}} < 0x80 ? 0 : {{$c}} < 0x800 ? 1 : {{$c}} < 0x10000 ? 2 : 3;
		if ({{$c}} >> 11 == 0x1b || {{$c}} > 0x10ffff || {{$n}} + {{$more}} >= {{.Longest}}) {
			return {{.TooLong}};
		}
		{{$utf8}}[{{$n}}++] = (char)({{$more}} == 0 ? {{$c}} : (0xf80u >> {{$more}}) | ({{$c}} >> (6 * {{$more}})));
		for (; {{$more}} > 0; {{$more}}--) {
			{{$utf8}}[{{$n}}++] = (char)(0x80 | (({{$c}} >> (6 * {{$more}} - 6)) & 0x3f));
		}
	}
	return {{$n}};
{{- end}}
}
{{end}}
`

const cUnusedAttribute = "#if defined(__GNUC__) || defined(__clang__)\n__attribute__((__unused__))\n#endif\n"

// Sibling returns what stands before the parameters of a function that returns
// what the lookup does. The program need not call it.
func (w *cWriter) Sibling(name string) string {
	attribute := cUnusedAttribute
	if w.Const || w.Result.IsOptional() || w.Takes(stringViewInput) { // all of which need C++17
		attribute = "[[maybe_unused]] "
	}
	return attribute + "static " + w.Inline + " " + w.Declared(w.Returns(), name)
}

func (w *cWriter) IsCPP() bool { return w.isCPP }

// IsASCII reports whether all keys are ASCII.
func (w *cWriter) IsASCII() bool {
	return !slices.ContainsFunc(w.Keys, func(key string) bool { return !form.IsASCII(key) })
}

// TooLong returns a length that no key has.
func (w *cWriter) TooLong() int { return w.Longest + 1 }

// WideUnits returns the types of character that are taken beside char.
func (w *cWriter) WideUnits() []string { return w.ifTaken("wchar_t", "char16_t") }

// Views returns the string views that are taken.
func (w *cWriter) Views() []string {
	if !w.Takes(stringViewInput) {
		return nil
	}
	return append([]string{"string_view"}, w.ifTaken("wstring_view", "u16string_view")...)
}

func (w *cWriter) ifTaken(wide, utf16 string) (names []string) {
	if w.Takes(wideInput) {
		names = append(names, wide)
	}
	if w.Takes(utf16Input) {
		names = append(names, utf16)
	}
	return names
}
