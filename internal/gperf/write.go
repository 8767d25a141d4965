package gperf

import (
	"context"
	_ "embed"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"text/template"

	"github.com/keyperf/keyperf/gen"
	"github.com/keyperf/keyperf/internal/lazy"
)

//go:embed output.tmpl
var outputTemplate string

// An output is what the template is given.
type output struct {
	Settings
	in   *Input
	path string
	// rows are those of the word array. The rows with the same key stand together.
	rows []Row
	// HashBody is our own lookup, which gives a key's row.
	HashBody string
	parts    *template.Template
}

// Keys returns the distinct keys.
func (in *Input) Keys() []string {
	keys := make([]string, len(in.Rows))
	for i, row := range in.Rows {
		keys[i] = row.Key
	}
	return keys
}

// Write returns the code for an input that has no errors. The path, unless
// empty, goes into #line directives. The options choose the hash.
func (in *Input) Write(ctx context.Context, path string, opts gen.Options) (string, error) {
	opts.Language, opts.IgnoreCase = gen.C89, in.Settings.Has("ignore-case")
	table, err := gen.Build(ctx, in.Keys(), opts)
	if err != nil {
		return "", err
	}
	o := &output{Settings: in.Settings, in: in, path: path}
	var indexes []int
	for _, row := range in.Rows {
		indexes = append(indexes, len(o.rows))
		// gperf puts the last repeat first, and callers that walk them rely on it.
		o.rows = append(append(o.rows, row), row.Repeats...)
		slices.Reverse(o.rows[len(o.rows)-len(row.Repeats):])
	}
	if len(o.rows) == len(in.Rows) {
		indexes = nil // with no repeats, a key's index is already its row
	}
	o.HashBody, err = table.CBody(gen.CBody{Text: "str", Length: "len", Results: indexes, Miss: len(o.rows)})
	if err != nil {
		return "", err
	}
	var out strings.Builder
	o.parts = template.Must(template.New("").Parse(outputTemplate))
	err = o.parts.Execute(&out, o)
	return out.String(), err
}

// Local returns a part of the template as it stands within the lookup.
func (o *output) Local(name string) (string, error) {
	var part, out strings.Builder
	err := o.parts.ExecuteTemplate(&part, name, o)
	for line := range strings.Lines(part.String()) {
		if !strings.HasPrefix(line, "#line ") {
			out.WriteString("  ")
		}
		out.WriteString(line)
	}
	return out.String(), err
}

// quote returns a C string literal, which is also one to gperf.
func quote(text string) string {
	quoted := append(make([]byte, 0, len(text)+2), '"')
	for i := range len(text) {
		switch c := text[i]; {
		case c == '"' || c == '\\':
			quoted = append(quoted, '\\', c)
		case c < ' ' || c > '~' || c == '?' && i > 0 && text[i-1] == '?': // never a trigraph
			quoted = fmt.Appendf(quoted, `\%03o`, c)
		default:
			quoted = append(quoted, c)
		}
	}
	return string(append(quoted, '"'))
}

func (o *output) IsCPP() bool    { return o.Settings["language"] == "C++" }
func (o *output) Class() string  { return o.Or("class-name", "Perfect_Hash") }
func (o *output) Hash() string   { return o.Or("hash-function-name", "hash") }
func (o *output) Lookup() string { return o.Or("lookup-function-name", "in_word_set") }
func (o *output) Words() string  { return o.Or("word-array-name", "wordlist") }
func (o *output) Pool() string   { return o.Or("string-pool-name", "stringpool") }
func (o *output) Prefix() string { return o.Settings["constants-prefix"] }

func (o *output) Scope() string {
	if o.IsCPP() {
		return o.Class() + "::"
	}
	return ""
}

// Language returns the name of the one that is written.
func (o *output) Language() string {
	if o.Warning() != "" {
		return "ANSI-C"
	}
	return o.Or("language", "ANSI-C")
}

// Register returns what gperf puts before a parameter.
func (o *output) Register() string {
	if o.IsCPP() {
		return ""
	}
	return "register "
}

// Const returns the qualifier of strings. K&R C has none.
func (o *output) Const() string {
	if o.Settings["language"] == "KR-C" {
		return ""
	}
	return "const "
}

// ReadOnly returns the qualifier of tables.
func (o *output) ReadOnly() string {
	if o.Has("readonly-tables") {
		return o.Const()
	}
	return ""
}

func (o *output) lineDirective(line int) string {
	if o.path == "" {
		return ""
	}
	return "#line " + strconv.Itoa(line) + ` "` + pathEscapes.Replace(o.path) + "\"\n"
}

var pathEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`, "\r", `\r`)

// copied returns the user's code after a #line directive, so that a compiler's
// messages point into the input.
func (o *output) copied(code Code) string {
	if code.Text == "" {
		return ""
	}
	if rest, startsBlank := strings.CutPrefix(code.Text, "\n"); startsBlank {
		code = Code{rest, code.Line + 1}
	}
	return o.lineDirective(code.Line) + strings.TrimSuffix(code.Text, "\n") + "\n"
}

func (o *output) Head() string { return o.copied(o.in.Head) }
func (o *output) Tail() string { return o.copied(o.in.Tail) }

// Struct returns the struct's declaration. The input may leave out its final
// semicolon:
//
//	struct kw { char *name; int id; }
func (o *output) Struct() string {
	code := o.in.Struct
	if !o.Has("struct-type") || o.Has("omit-struct-type") {
		return ""
	}
	if !strings.HasSuffix(strings.TrimSpace(comments().ReplaceAllString(code.Text, "")), ";") {
		code.Text += "\n;"
	}
	return o.copied(code)
}

var comments = lazy.Regexp(`//.*|(?s:/\*.*?\*/)`)

// rowType returns the struct as a type, which is "struct kw" for each of these:
//
//	struct kw { char *name; int id; };
//	typedef struct kw { char *name; int id; } kw_t;
//	struct kw;
func (o *output) rowType() string {
	text := comments().ReplaceAllString(o.in.Struct.Text, " ") + ";"
	return strings.TrimPrefix(strings.Join(strings.Fields(text[:strings.IndexAny(text, "{;")]), " "), "typedef ")
}

func (o *output) Result() string {
	if o.Has("struct-type") {
		return o.ReadOnly() + o.rowType() + " *"
	}
	return o.Const() + "char *"
}

func (o *output) Element() string {
	switch {
	case o.Has("struct-type"):
		return o.ReadOnly() + o.rowType() + " "
	case o.Has("pic"):
		return o.ReadOnly() + "int "
	}
	return o.Const() + "char * " + o.ReadOnly()
}

type constant struct {
	Name  string
	Value int
}

func (o *output) Constants() []constant {
	lengths := o.lengths()
	return []constant{
		{"TOTAL_KEYWORDS", len(o.rows)}, {"MIN_WORD_LENGTH", slices.Min(lengths)}, {"MAX_WORD_LENGTH", slices.Max(lengths)},
		{"MIN_HASH_VALUE", 0}, {"MAX_HASH_VALUE", len(o.rows) - 1},
	}
}

func (o *output) Total() int { return len(o.rows) }

// Duplicates counts the rows whose key an earlier one has.
func (o *output) Duplicates() int { return len(o.rows) - len(o.in.Rows) }

func (o *output) lengths() []int {
	lengths := make([]int, len(o.rows))
	for i, row := range o.rows {
		lengths[i] = len(row.Key)
	}
	return lengths
}

func (o *output) LengthType() string {
	switch longest := slices.Max(o.lengths()); {
	case longest < 1<<8:
		return "unsigned char"
	case longest < 1<<16:
		return "unsigned short"
	}
	return "unsigned int"
}

// each joins a line for every row, which is far quicker than a template's range.
func (o *output) each(line func(i int, row Row) string) string {
	var out strings.Builder
	for i, row := range o.rows {
		out.WriteString(line(i, row))
		out.WriteByte('\n')
	}
	return out.String()
}

// list is each for the elements of an initializer, of which the last has no comma.
func (o *output) list(element func(i int, row Row) string) string {
	return strings.TrimSuffix(o.each(func(i int, row Row) string { return element(i, row) + "," }), ",\n") + "\n"
}

func (o *output) LengthRows() string {
	return o.list(func(_ int, row Row) string { return "    " + strconv.Itoa(len(row.Key)) })
}

// PoolFields names each key in its field, where libiconv's build looks it up. Ruby's
// expects their numbers to start from 1.
func (o *output) PoolFields() string {
	return o.each(func(i int, row Row) string {
		return fmt.Sprintf("    char %s_str%d[sizeof(%s)];", o.Pool(), i+1, quote(row.Key))
	})
}

func (o *output) PoolRows() string {
	return o.list(func(_ int, row Row) string { return "    " + quote(row.Key) })
}

func (o *output) WordRows() string {
	return o.list(func(i int, row Row) string {
		key := quote(row.Key)
		if o.Has("pic") {
			// The key's offset in the pool, spelled without offsetof and its header.
			key = fmt.Sprintf("(int)(size_t)&((struct %s_t *)0)->%[1]s_str%d", o.Pool(), i+1)
		}
		if !o.Has("struct-type") {
			return "    " + key
		}
		if row.Fields != "" {
			key += "," + row.Fields
		}
		return o.lineDirective(row.Line) + "    {" + key + "}"
	})
}
