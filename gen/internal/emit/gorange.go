package emit

// goRangeSource has the lookups of a stretch of a text. Each has its own body, since a
// generic one would cost a call.
const goRangeSource = `
{{- define "range functions"}}
{{comment (print .Name "At is " .Name " " .RangePurpose)}}
func {{.Name}}At(text string, start, end int) {{.Returns}} {
	{{- template "range body" .RangeOf ""}}
}

// {{.Name}}AtBytes is {{.Name}}At for a byte slice.
func {{.Name}}AtBytes(text []byte, start, end int) {{.Returns}} {
	{{- template "range body" .RangeOf "FromBytes"}}
}
{{end}}

{{- define "range data"}}{{with $r := .Ranges}}
// {{$.Own "Word"}} reads eight bytes; the compiler makes it one load.
func {{$.Own "Word"}}[S string | []byte](s S) uint64 {
	_ = s[7]
	return uint64(s[0]) | uint64(s[1])<<8 | uint64(s[2])<<16 | uint64(s[3])<<24 |
		uint64(s[4])<<32 | uint64(s[5])<<40 | uint64(s[6])<<48 | uint64(s[7])<<56
}

{{comment (print ($.Own "Masks") " " $.MasksComment)}}
const {{$.Own "Masks"}} = ""{{range .Masks "\\xff" "\\x00"}} +
	"{{.}}"{{end}}

{{range .Arrays}}
{{comment (print ($.Own (capitalize .Name)) " " .Comment ".")}}
var {{$.Own (capitalize .Name)}} = [{{len .Values}}]uint{{.Bits}}{
{{$.Elements .}}
}
{{end}}

{{comment (print ($.Own "RangeKeys") " " .KeysComment)}}
var {{$.Own "RangeKeys"}} = [{{$.RangeKeyCount}}][{{.Columns}}]uint64{
{{$.Placeholder ($.RangeKeys "{}" "{}" false)}}
}
{{end}}
{{- end}}

{{- define "range body"}}
{{- $plain := print .Name .Suffix "(text[start:end])"}}
{{- with $r := .Ranges}}
	n, limit := end-start, start+{{.Covered}}
	if uint(limit) > uint(len(text))
	{{- if .HasOthers}} || n > {{.Covered}}{{end}}{{if .HasEmpty}} || n == 0{{end}}
	{{- if $.ReadsResults}} || !{{$.Own "Ready"}}{{end}} {
		return {{$plain}}
	}
	s, masks := text[start:limit], {{$.Own "Masks"}}[-n&{{.Mask}}:]
	{{- range $i, $at := .WordOffsets}}
	{{- $from := ""}}{{if $at}}{{$from = print "[" $at ":]"}}{{end}}
	{{- $word := print ($.Own "Word") "(s" $from ") & " ($.Own "Word") "(masks" $from ")"}}
	w{{$i}} := {{if $.IgnoreCase}}{{$.Own "Fold"}}({{$word}}){{else}}{{$word}}{{end}}
	{{- end}}
	h := {{range $i, $term := .Terms}}{{if $i}} + {{end}}{{if eq (index . 0) "n"}}uint64(n){{else}}{{index . 0}}{{end}}*{{index . 1}}{{end}}
	{{- if .Pilots}}
	h *= {{.PilotBase}} + 2*uint64({{$.Own "RangePilots"}}[h>>{{.BucketShift}}])
	{{- end}}
	{{- if .KeysInSlots}}
	key := &{{$.Own "RangeKeys"}}[h>>{{.SlotShift}}]
	{{- if not $.Result.IsBool}}
	row := int(key[{{.RowColumn}}])
	{{- end}}
	{{- else}}
	row := int({{$.Own "RangeSlots"}}[h>>{{.SlotShift}}])
	key := &{{$.Own "RangeKeys"}}[row]
	{{- end}}
	{{- if or .Selects $.Result.IsBool}}
	difference := {{range $i, $_ := .WordOffsets}}(w{{$i}} ^ key[{{$i}}]) | {{end}}(uint64(n) ^ key[{{.Count}}])
	{{- end}}
	{{- if $.Result.IsBool}}
	return difference == 0
	{{- else if .Selects}}
	// With the value at hand, the compiler needs no branch.
	value := {{$.RangeHit}}
	if difference != 0 {
		value = {{$.Miss}}
	}
	return value
	{{- else}}
	if {{range $i, $_ := .WordOffsets}}w{{$i}} != key[{{$i}}] || {{end}}uint64(n) != key[{{.Count}}] {
		return {{$.Miss}}
	}
	return {{$.RangeHit}}
	{{- end}}
{{- else}}
	return {{$plain}}
{{- end}}
{{- end}}
`

// A goRange is the lookup of a range, for the text that the plain one with a suffix takes.
type goRange struct {
	*goWriter
	Suffix string
}

func (w *goWriter) RangeOf(suffix string) goRange { return goRange{w, suffix} }

// ReadsResults reports whether a range reads the copy of a map's values by itself. The
// function that does so for the plain lookup is too large to be inlined.
func (w *goWriter) ReadsResults() bool { return w.Result.CachesMap() }

func (w *goWriter) RangeHit() string {
	if w.ReadsResults() {
		return w.Own("Results") + "[row]" + w.Found()
	}
	return w.hit(atom("row")).text
}
