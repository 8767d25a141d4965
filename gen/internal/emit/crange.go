package emit

import "strings"

// cRangeSource has the lookup of a stretch of a text. It declares first, as C89 wants.
const cRangeSource = `
{{- define "range"}}{{$kp := .Prefix}}{{$u64 := .Uint 64}}{{$load := .Own "load64"}}
{{- $text := print $kp "text"}}{{$size := print $kp "size"}}{{$start := print $kp "start"}}{{$n := print $kp "n"}}
{{- $key := print $kp "key"}}{{$h := print $kp "h"}}{{$row := print $kp "row"}}{{$difference := print $kp "difference"}}
{{- if .Ranges}}
{{.LineComment "Keeps the plain lookup out of line, where it costs a range no registers."}}
#if defined(__GNUC__) || defined(__clang__)
__attribute__((__noinline__{{if not .Ranges.HasOthers}}, __cold__{{end}}))
#endif
static {{.Declared .Returns (.Own "plain")}}(const char *{{$kp}}s, size_t {{$kp}}len) {
	return {{.Name}}({{$kp}}s, {{$kp}}len);
}
{{end}}
{{.Paragraph (print "The same lookup, " .RangePurpose)}}
{{.Sibling (print .Name "_at")}}(const char *{{$text}}, size_t {{$size}}, size_t {{$start}}, size_t {{$kp}}end) {
	const size_t {{$n}} = {{$kp}}end - {{$start}};
{{- with $r := .Ranges}}
	if ({{$size}} >= {{.Covered}} && {{$start}} <= {{$size}} - {{.Covered}}{{if .HasOthers}} && {{$n}} <= {{.Covered}}{{end}}{{if .HasEmpty}} && {{$n}} != 0{{end}}) {
{{indent 2 ($.Paragraph (print $kp "masks " $.MasksComment))}}
		static const unsigned char {{$kp}}masks[{{.Window}} * 2] = {
		{{- range .Ones}}
			{{.}}
		{{- end}}
		};
	{{- range .Arrays}}
{{indent 2 ($.Paragraph (print $kp (snake .Name) " " .Comment "."))}}
		static const {{$.Uint .Bits}} {{$kp}}{{snake .Name}}[{{len .Values}}] = {
{{indent 3 ($.Placeholder (numbers .Trimmed))}}
		};
	{{- end}}
{{indent 2 ($.Paragraph (print $kp "range_keys " .KeysComment))}}
		static const {{$u64}} {{$kp}}range_keys[{{$.RangeKeyCount}}][{{.Columns}}] = {
{{indent 3 ($.Placeholder $.RangeLines)}}
		};
		const unsigned char *{{$kp}}p = (const unsigned char *){{$text}} + {{$start}};
		const unsigned char *{{$kp}}mask = {{$kp}}masks + (({{$start}} - {{$kp}}end) & {{.Mask}});
	{{- range $i, $at := .WordOffsets}}
	{{- $word := print $load "(" $kp "p" ($r.Plus $at) ") & " $load "(" $kp "mask" ($r.Plus $at) ")"}}
		const {{$u64}} {{$kp}}w{{$i}} = {{if $.IgnoreCase}}{{$.Own "fold"}}({{$word}}){{else}}{{$word}}{{end}};
	{{- end}}
		const {{$u64}} {{$h}} = {{range $i, $term := .Terms}}{{if $i}} + {{end}}{{if eq (index . 0) "n"}}({{$u64}}){{end}}{{$kp}}{{index . 0}} * {{index . 1}}u{{end}};
	{{- if .KeysInSlots}}
		const {{$u64}} *{{$key}} = {{$kp}}range_keys[{{$h}} >> {{.SlotShift}}];
		const int {{$row}} = (unsigned char){{$key}}[{{.RowColumn}}];
	{{- else}}
	{{- if .Pilots}}
		const {{$u64}} {{$kp}}pilot = {{.PilotBase}}u + 2 * ({{$u64}}){{$kp}}range_pilots[{{$h}} >> {{.BucketShift}}];
		const int {{$row}} = (int){{$kp}}range_slots[({{$h}} * {{$kp}}pilot) >> {{.SlotShift}}];
	{{- else}}
		const int {{$row}} = (int){{$kp}}range_slots[{{$h}} >> {{.SlotShift}}];
	{{- end}}
		const {{$u64}} *{{$key}} = {{$kp}}range_keys[{{$row}}];
	{{- end}}
	{{- if or $.SelectsInC $.Result.IsBool}}
		const {{$u64}} {{$difference}} = {{range $i, $_ := .WordOffsets}}({{$kp}}w{{$i}} ^ {{$key}}[{{$i}}]) | {{end}}({{$n}} ^ {{$key}}[{{.Count}}]);
	{{- end}}
	{{- if $.SelectsInC}}
		{{$.LineComment "With the value at hand and a hint, the compiler needs no branch."}}
		{{$.Declared $.Returns (print $kp "value")}} = {{$.Own "result"}}({{$row}});
#if defined(__clang__)
		return __builtin_unpredictable({{$difference}} == 0) ? {{$kp}}value : {{$.Own "result"}}(-1);
#elif defined(__GNUC__)
		return __builtin_expect({{$difference}} == 0, 1) ? {{$kp}}value : {{$.Own "result"}}(-1);
#else
		return {{$difference}} == 0 ? {{$kp}}value : {{$.Own "result"}}(-1);
#endif
	{{- else if $.Result.IsBool}}
		return {{$.ResultOfRow (print $difference " == 0 ? " $row " : -1")}};
	{{- else}}
		if ({{range $i, $_ := .WordOffsets}}{{$kp}}w{{$i}} != {{$key}}[{{$i}}] || {{end}}{{$n}} != {{$key}}[{{.Count}}]) {
			return {{$.ResultOfRow "-1"}};
		}
		return {{$.ResultOfRow $row}};
	{{- end}}
	}
{{- else}}
	(void){{$size}};
{{- end}}
	return {{if .Ranges}}{{.Own "plain"}}{{else}}{{.Name}}{{end}}({{if not .Const}}{{$n}} == 0 ? "" : {{end}}{{$text}} + {{$start}}, {{$n}});
}
{{- end}}
`

// Ones returns the lines of the masks' first half. C supplies the zeros.
func (r *rangeData) Ones() []string {
	return strings.Split(wrap("", strings.Fields(strings.Repeat("255, ", r.Window))), "\n")
}

func (w *cWriter) RangeLines() string { return w.RangeKeys("{}", "{0}", w.comments == lineComments) }

// SelectsInC reports whether the result is chosen with no branch.
// A class of the library may be costly to copy.
func (w *cWriter) SelectsInC() bool {
	return w.Ranges.Selects && !w.Result.ReadsMap() && !strings.ContainsAny(w.Result.Type, "<") && !strings.Contains(w.Result.Type, "std::string")
}

// Wraps is also true where a range must make a result of a row, as the plain lookup does.
func (w *cWriter) Wraps() bool {
	return w.program.Wraps() || w.Ranges != nil && (w.Result.IsStored() || w.Result.First != 0)
}

// ResultOfRow returns the result for a row that the hash has found, or for -1.
func (w *cWriter) ResultOfRow(row string) string {
	if !w.Wraps() {
		return row
	}
	return w.Own("result") + "(" + row + ")"
}
