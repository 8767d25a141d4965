package emit

import "strings"

// rustRangeSource has the lookup of a stretch of a text. Like the plain hash, its own
// stands in the module, or in an impl in a module within the function.
const rustRangeSource = `
{{- define "range"}}{{$kp := .Prefix}}{{$usize := .Primitive "usize"}}
{{- $plain := print (.Member .Name) "_from_bytes(&" $kp "text[" $kp "start.." $kp "end])"}}
{{.Doc (print "The same lookup, " .RangePurpose)}}
{{.Attributes}}
#[inline]
{{.Public}}{{.Fn}} {{.Name}}_at({{$kp}}text: &[{{.Primitive "u8"}}], {{$kp}}start: {{$usize}}, {{$kp}}end: {{$usize}}) -> {{.Returns}} {
{{- if .Const}}
	{{.Member .Name}}_from_bytes({{$kp}}text.split_at({{$kp}}end).0.split_at({{$kp}}start).1)
{{- else}}{{with .Ranges}}
	{{- if $.Nested}}
	mod {{$.Holder}} {
{{indent 2 ($.Part "find at")}}
	}
	{{- end}}
	let {{$kp}}n = {{$kp}}end - {{$kp}}start;
	if {{$kp}}text.len() < {{$kp}}start + {{.Covered}}{{if .HasOthers}} || {{$kp}}n > {{.Covered}}{{end}}{{if .HasEmpty}} || {{$kp}}n == 0{{end}} {
		return {{$plain}};
	}
	let {{$kp}}s = &{{$kp}}text[{{$kp}}start..{{$kp}}start + {{.Covered}}];
	{{- if and $.SelectsInRust $.Result.IsBool}}
	{{$.RangeCall}}.1
	{{- else if $.SelectsInRust}}
	let ({{$kp}}row, {{$kp}}found) = {{$.RangeCall}};
	#[allow(clippy::needless_borrow, clippy::borrow_deref_ref)]
	let {{$kp}}rows = &{{$.Source}};
	let {{$kp}}other: {{$.Type}} = {{$.Miss}};
	let {{$kp}}value: {{$.Type}} = {{$kp}}rows[{{$.IndexOf (print $kp "row")}}]{{$.Result.Field}};
	{{$.Holder}}::select({{$kp}}found, {{$kp}}value, {{$kp}}other)
	{{- else}}
{{indent 1 $.RangeResult}}
	{{- end}}
{{- else}}
	{{$plain}}
{{- end}}{{end}}
}
{{end}}

{{- define "find at"}}{{with $r := .Ranges}}
{{- if and $.SelectsInRust (not $.Result.IsBool)}}
// black_box keeps the compiler from making a branch of the choice.
#[inline]
pub(super) fn select<T: Copy>(found: bool, value: T, other: T) -> T {
	core::hint::black_box(&[other, value])[found as usize]
}
{{end}}
#[inline]
pub(super) fn find_at(s: &[u8], n: usize) -> {{if $.SelectsInRust}}(usize, bool){{else if $.Wraps}}usize{{else}}Option<usize>{{end}} {
{{indent 1 (comment (print "MASKS " $.MasksComment))}}
	#[rustfmt::skip]
	static MASKS: [u8; {{.Window}} * 2] = [
	{{- range .Masks "255, " "0, "}}
		{{.}}
	{{- end}}
	];
{{- range .Arrays}}
{{indent 1 (comment (print (upper (snake .Name)) " " .Comment "."))}}
	#[rustfmt::skip]
	static {{upper (snake .Name)}}: [u{{.Bits}}; {{len .Values}}] = [
{{indent 2 ($.Placeholder (numbers .Values))}}
	];
{{- end}}
{{indent 1 (comment (print "RANGE_KEYS " .KeysComment))}}
	#[rustfmt::skip]
	static RANGE_KEYS: [[u64; {{.Columns}}]; {{$.RangeKeyCount}}] = [
{{indent 2 ($.Placeholder ($.RangeKeys "[]" (printf "[0; %d]" .Columns) true))}}
	];

	fn load64(s: &[u8], i: usize) -> u64 {
		let mut bytes = [0; 8];
		bytes.copy_from_slice(&s[i..i + 8]);
		u64::from_le_bytes(bytes)
	}

{{with $.Fold}}{{indent 1 .}}{{end}}

	let at = n.wrapping_neg() & {{.Mask}};
{{- range $i, $at := .WordOffsets}}
{{- $word := print "load64(s, " $at ") & load64(&MASKS, at" ($r.Plus $at) ")"}}
	let w{{$i}} = {{if $.IgnoreCase}}fold({{$word}}){{else}}{{$word}}{{end}};
{{- end}}
{{- range $i, $term := .Terms}}{{$factor := index . 0}}{{if eq $factor "n"}}{{$factor = "(n as u64)"}}{{end}}
	let h = {{if $i}}h.wrapping_add({{end}}{{$factor}}.wrapping_mul({{index . 1}}){{if $i}}){{end}};
{{- end}}
{{- if .Pilots}}
	let pilot = u64::from(RANGE_PILOTS[(h >> {{.BucketShift}}) as usize]);
	let h = h.wrapping_mul({{.PilotBase}} + 2 * pilot);
{{- end}}
{{- if .KeysInSlots}}
	let key = &RANGE_KEYS[(h >> {{.SlotShift}}) as usize];
	let row = key[{{.RowColumn}}] as u8 as usize;
{{- else}}
	let row = RANGE_SLOTS[(h >> {{.SlotShift}}) as usize] as usize;
	let key = &RANGE_KEYS[row];
{{- end}}
{{- if $.SelectsInRust}}
	let mut difference = n as u64 ^ key[{{.Count}}];
{{- range $i, $_ := .WordOffsets}}
	difference |= w{{$i}} ^ key[{{$i}}];
{{- end}}
	(row, difference == 0)
{{- else}}
	if {{range $i, $_ := .WordOffsets}}w{{$i}} != key[{{$i}}] || {{end}}n as u64 != key[{{.Count}}] {
		return {{$.RangeAnswer "miss"}};
	}
	{{$.RangeAnswer "hit"}}
{{- end}}
}
{{- end}}{{end}}
`

// RangeResult returns the code that makes a result of what the range's hash has found.
func (w *rustWriter) RangeResult() (string, error) {
	other := *w
	other.rangeCall = w.RangeCall()
	return other.Part("result")
}

func (w *rustWriter) RangeCall() string {
	return w.Holder() + "::find_at(" + w.Prefix + "s, " + w.Prefix + "n)"
}

// SelectsInRust reports whether the result is chosen with no branch, which takes a value that is Copy.
func (w *rustWriter) SelectsInRust() bool {
	r := w.Result
	// The default is evaluated on a hit too, so it must be a constant, and not a field that a Deref may stand behind.
	isHarmless := !strings.Contains(r.Default, ".")
	return r.IsBool() && !w.HasPlaces() || w.Ranges.Selects && r.ReadsArray() && !r.Clone && isHarmless
}

// RangeAnswer returns what the hash gives for a "hit" in the variable row, or a "miss".
func (w *rustWriter) RangeAnswer(builtin string) string {
	return w.builtin(builtin, []code{atom("row")}).text
}
