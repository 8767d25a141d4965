package emit

import (
	"fmt"
	"go/token"
	"strings"
)

// A CBody mirrors gen.CBody.
type CBody struct {
	Text, Length string
	Results      []int
	Miss         int
}

// cBodySource has the inside of a C89 function that needs nothing around it but size_t. So
// what would be a helper is a macro, and what would be a header's is a local type.
const cBodySource = `
{{- define "body"}}{{$data := .Part "data"}}{{$macros := .Macros}}
{{- range .Typedefs (print $data .Body $macros)}}
#if defined(__UINT{{.}}_TYPE__)
	typedef __UINT{{.}}_TYPE__ kp_uint{{.}};
#else
	typedef unsigned {{if eq . 64}}long long{{else}}int{{end}} kp_uint{{.}};
#endif
{{- end}}
{{- range $macros}}
#define {{.Name}}{{.Definition}}
{{- end}}
{{- if .CallsMemcmp}}
#if defined(__GNUC__)
#define kp_memcmp __builtin_memcmp
#else
#define kp_memcmp memcmp
#endif
{{- end}}
{{indent 1 $data}}

{{if .ReadsBytes}}	const unsigned char *kp_p = (const unsigned char *){{.Caller.Text}};
{{end}}{{if .ReadsLength}}	const size_t kp_n = {{.Caller.Length}};
{{end}}{{.Statements}}
{{- range $macros}}
#undef {{.Name}}
{{- end}}
{{- if .CallsMemcmp}}
#undef kp_memcmp
{{- end}}
{{- end}}
`

var cBodyTemplate = newTemplate(cSource, cResultSource, cInputSource, cRangeSource, cBodySource)

type cMacro struct{ Name, Definition string }

// cMacros stand for the loads, and for the helpers of the hashes.
var cMacros = []cMacro{
	{"load32", "(p) ((kp_uint64)((kp_uint32)(p)[0] | (kp_uint32)(p)[1] << 8 | (kp_uint32)(p)[2] << 16 | (kp_uint32)(p)[3] << 24))"},
	{"load64", "(p) ((kp_uint64)(p)[0] | (kp_uint64)(p)[1] << 8 | (kp_uint64)(p)[2] << 16 | (kp_uint64)(p)[3] << 24 | \\\n" +
		"\t(kp_uint64)(p)[4] << 32 | (kp_uint64)(p)[5] << 40 | (kp_uint64)(p)[6] << 48 | (kp_uint64)(p)[7] << 56)"},
	{"fold", "(w) ((w) | (((((w) & 0x7f7f7f7f7f7f7f7fu) + 0x3f3f3f3f3f3f3f3fu) ^ (((w) & 0x7f7f7f7f7f7f7f7fu) + 0x2525252525252525u)) & \\\n" +
		"\t~(w) & 0x8080808080808080u) >> 2)"},
	{"lower", "(c) ((c) | (kp_uint32)((c) - 0x41u < 26u) << 5)"},
}

// A cBodyWriter spells what the C writer leaves to other declarations.
type cBodyWriter struct {
	*cWriter
	Caller CBody
}

// WriteCBody returns the declarations and statements of a function that returns an unsigned int.
func WriteCBody(table Table, body CBody) (string, error) {
	if body.Results != nil && len(body.Results) != len(table.Keys) {
		return "", fmt.Errorf("there are %d results for %d keys", len(body.Results), len(table.Keys))
	}
	p := newProgram(table, false)
	for _, result := range body.Results {
		p.Result.SpelledIndexes = append(p.Result.SpelledIndexes, fmt.Sprint(result))
	}
	if err := p.compile(); err != nil {
		return "", fmt.Errorf("describing the hash: %w", err)
	}
	dialect := c89Dialect
	dialect.memcmp, dialect.unsignedTypes = "kp_memcmp", map[int]string{8: "unsigned char", 16: "unsigned short", 32: "kp_uint32", 64: "kp_uint64"}
	w := &cBodyWriter{&cWriter{program: p, cDialect: dialect, Prefix: "kp_"}, body}
	w.Body, _ = p.print(w)
	source, err := render(cBodyTemplate().Lookup("body"), w)
	return p.splice(tidy(source, "  ")), err
}

func (w *cBodyWriter) global(name string) string { return w.local(name) }

func (w *cBodyWriter) blocks() blocks {
	syntax := w.cWriter.blocks()
	syntax.opening = nil
	if !w.ReadsBytes() {
		syntax.opening = append(syntax.opening, "(void)"+w.Caller.Text+";")
	}
	if !w.ReadsLength() {
		syntax.opening = append(syntax.opening, "(void)"+w.Caller.Length+";")
	}
	return syntax
}

func (w *cBodyWriter) builtin(name string, args []code) code {
	switch {
	case name == "miss":
		return atom("%d", w.Caller.Miss)
	case name == "hit" && w.Caller.Results != nil:
		return atom("(unsigned int)kp_results[%s]", args[0])
	case name == "hit":
		return atom("(unsigned int)%s", args[0].tight())
	case name == "load32" || name == "load64":
		return callOf(w.local(name), infix(atom("kp_p"), token.ADD, args[0]))
	case name == "differs" && w.IgnoreCase:
		return infix(atom("kp_n"), token.NEQ, atom("kp_lengths[%s]", args[0]))
	}
	return w.cWriter.builtin(name, args)
}

func (w *cBodyWriter) CallsMemcmp() bool { return w.Uses("differs") && !w.IgnoreCase }

// Statements returns the body. No macro can hold the loop that compares without regard to
// case, so that goes before the last statement, which returns the row.
func (w *cBodyWriter) Statements() string {
	if !w.Uses("differs") || !w.IgnoreCase {
		return w.Body
	}
	last := strings.LastIndex(w.Body, "\treturn ")
	return "\tsize_t kp_byte;\n" + w.Body[:last] + fmt.Sprintf(`	for (kp_byte = 0; kp_byte < kp_n; kp_byte++) {
		if (kp_lower((kp_uint32)kp_p[kp_byte]) != kp_lower((kp_uint32)(%s)[kp_byte])) {
			return %d;
		}
	}
`, w.textAt(atom("kp_starts[kp_row]")), w.Caller.Miss) + w.Body[last:]
}

// Macros returns those that the body needs.
func (w *cBodyWriter) Macros() (macros []cMacro) {
	statements := w.Statements()
	for _, macro := range cMacros {
		if name := w.local(macro.Name); strings.Contains(statements, name+"(") {
			macros = append(macros, cMacro{name, macro.Definition})
		}
	}
	return macros
}

// Typedefs returns the widths of the local types that some code names.
func (w *cBodyWriter) Typedefs(code string) (widths []int) {
	for _, bits := range []int{32, 64} {
		if strings.Contains(code, w.Uint(bits)) {
			widths = append(widths, bits)
		}
	}
	return widths
}
