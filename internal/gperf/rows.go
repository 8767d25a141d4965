package gperf

import (
	"slices"
	"strconv"
	"strings"

	"github.com/keyperf/keyperf/internal/ascii"
	"github.com/keyperf/keyperf/internal/lazy"
	"github.com/keyperf/keyperf/internal/wording"
)

// A Row is a key and the fields after it.
type Row struct {
	Key, Fields string
	Span        Span // of the key
	Line        int
	// Repeats are the later rows with the same key.
	Repeats []Row
}

// readKeywords reads the rows. In an editor the flags are not known, so rows
// such as these may be meant for -e ';':
//
//	"if"; 1
//	"else"; 2
//
// If commas give problems and another delimiter gives none, it takes that one.
func (in *Input) readKeywords(lines []line) {
	before := *in
	in.readRows(lines, in.Settings.Or("delimiters", ","))
	if in.flagsKnown || in.Settings.Has("delimiters") {
		return
	}
	for _, delimiter := range []string{";", "|", ":", "=", "\t", " "} {
		// Many rows with commas also hold white space, so a warning alone is no
		// reason to try that as the delimiter.
		isSpace := strings.TrimSpace(delimiter) == ""
		worthRetrying := func(p Problem) bool { return !isSpace || !p.IsWarning }
		lacksDelimiter := func(l line) bool { return !strings.HasPrefix(l.text, "#") && !strings.Contains(l.text, delimiter) }
		if !slices.ContainsFunc(in.Problems[len(before.Problems):], worthRetrying) || slices.ContainsFunc(lines, lacksDelimiter) {
			continue
		}
		retry := before
		retry.Problems, retry.Comments = slices.Clone(before.Problems), slices.Clone(before.Comments)
		retry.readRows(lines, delimiter)
		if len(retry.Problems) != len(before.Problems) || len(retry.Rows) == 0 {
			continue
		}
		if isSpace && strings.HasSuffix(retry.Rows[0].Key, ",") {
			continue // "if, 1" was split at the space, but the comma is its delimiter
		}
		*in = retry
	}
}

var (
	// conditional matches "#if X", "#else" and "# ifdef X", but not the comment
	// "# if in doubt".
	conditional = lazy.Regexp(`^#(if|ifdef|ifndef|elif|else)\b|^#\s+(ifdef|ifndef)\s+\w+\s*$`)
	// cComment matches "/* text */" and "// text", but not the row "//, DIVIDE".
	cComment = lazy.Regexp(`^\s*(?:/\*(.*)\*/\s*|//( +\w[^,]*))$`)
	// mentionsDuplicates matches "# gperf -tD" and "/* gperf --duplicates */". In
	// an editor, such a comment is the only way to learn of -D.
	mentionsDuplicates = lazy.Regexp(`(?i:gperf).*\s(-[a-zA-Z7]*D|--dup)`)
)

func (in *Input) readRows(lines []line, delimiters string) {
	in.Rows = make([]Row, 0, len(lines))
	firstWith := make(map[string]int, len(lines))
	mayRepeat := in.Settings.Has("duplicates") || !in.flagsKnown && mentionsDuplicates().MatchString(in.text)
	problems := len(in.Problems)
	for i, l := range lines {
		if strings.HasPrefix(l.text, "#") {
			in.noteComment(l)
			in.checkComment(l, lines[i+1:min(i+maxGuardedLines, len(lines))])
			continue
		}
		row, ok := in.readRow(l, delimiters)
		if !ok {
			continue
		}
		key := row.Key
		if in.Settings.Has("ignore-case") {
			key = ascii.Fold(key)
		}
		first, repeated := firstWith[key]
		if !repeated {
			firstWith[key] = len(in.Rows)
			in.Rows = append(in.Rows, row)
			continue
		}
		in.Rows[first].Repeats = append(in.Rows[first].Repeats, row)
		if !mayRepeat {
			in.reportRepeat(l, row, in.Rows[first])
		}
	}
	if len(in.Rows) == 0 && !slices.ContainsFunc(in.Problems[problems:], func(p Problem) bool { return !p.IsWarning }) {
		in.fail(BadRow, Span{}, nil, "there are no keywords: list one on each line, after the declarations and a %%%% if there are any")
	}
}

func (in *Input) reportRepeat(l line, row, first Row) {
	remedy := "remove one of the two, or give -D"
	if !in.flagsKnown {
		remedy = `remove one of the two, or if you run gperf with -D, say so in a comment such as "# gperf -D"`
	}
	in.report(Problem{
		Kind: Duplicate, Span: row.Span, IsWarning: !in.flagsKnown, Repeated: &first, Fix: l.removal("Remove the duplicate " + wording.Quote(row.Key)),
		Message: wording.Quote(row.Key) + " is already on line " + strconv.Itoa(first.Line) + ": " + remedy,
	})
}

var alwaysTrue = lazy.Regexp(`^#\s*if\s+1\s*(/[/*].*)?$`)

// maxGuardedLines bounds the search for an #endif.
const maxGuardedLines = 2000

// checkComment warns of a conditional with rows under it. To gperf, both lines
// with a # are comments, so the key is always included:
//
//	#ifdef GNU
//	typeof, 7
//	#endif
func (in *Input) checkComment(l line, below []line) {
	if !conditional().MatchString(l.text) || strings.HasPrefix(l.text, "#el") {
		return
	}
	var kept strings.Builder
	depth, guarded, holds := 1, false, alwaysTrue().MatchString(l.text)
	for _, other := range below {
		switch isEnd := strings.HasPrefix(strings.TrimLeft(other.text, "# "), "endif") && other.text[0] == '#'; {
		case isEnd && depth == 1:
			if guarded {
				fix := &Fix{"Remove the condition, and keep its keys", Span{l.Start, other.next}, kept.String()}
				in.warn(BadRow, l.Span, fix, "among keywords this line is only a comment, so the keys under it are always included: remove the condition, or run cpp on the file first")
			}
			return
		case isEnd:
			depth--
		case conditional().MatchString(other.text) && !strings.HasPrefix(other.text, "#el"):
			depth++
		case conditional().MatchString(other.text) && depth == 1:
			holds = false
			continue // the fix drops this condition's own #else and #elif
		}
		guarded = guarded || !holds && !strings.HasPrefix(other.text, "#")
		kept.WriteString(in.text[other.Start:other.next])
	}
}

// readRow reads a key, bare or as a C string, and the fields after it:
//
//	while, WHILE, 3
//	"a,b", PAIR, 4
func (in *Input) readRow(l line, delimiters string) (row Row, ok bool) {
	end := strings.IndexAny(l.text, delimiters)
	if end < 0 {
		end = len(l.text)
	}
	row = Row{Key: l.text[:end], Span: Span{l.Start, l.Start + end}, Line: l.number}
	switch {
	case l.text == "":
		in.fail(BadRow, l.Span, l.removal("Remove the blank line"), "gperf takes a blank line for an empty key, which it does not allow: remove the line, or start it with #")
		return row, false
	case l.text[0] == '%':
		in.fail(BadRow, row.Span, &Fix{"Put the key in quotes", row.Span, quote(row.Key)}, "a line that starts with %% is a declaration: move it above the first %%%%, or if it is a key, put it in quotes")
		return row, false
	case l.text[0] == '"':
		row.Key, end, ok = in.readString(l)
		if !ok {
			return row, false
		}
		row.Span.End = l.Start + end
		if end < len(l.text) && !strings.Contains(delimiters, l.text[end:end+1]) {
			in.failAfterString(l, end, delimiters)
			return row, false
		}
	default:
		in.checkBareKey(l, row)
	}
	switch {
	case row.Key == "":
		in.fail(BadRow, l.Span, l.removal("Remove this row"), "gperf does not allow an empty key: remove the row, and test for a length of 0 before the lookup")
	case in.Settings.Has("seven-bit") && strings.ContainsFunc(row.Key, func(r rune) bool { return r > 127 }):
		in.fail(BadRow, row.Span, nil, "%s is not ASCII: remove it, or the option seven-bit", wording.Quote(row.Key))
	}
	row.Fields = l.text[min(end+1, len(l.text)):]
	return row, row.Key != ""
}

// failAfterString reports text between a quoted key and its delimiter:
//
//	"if" , 1
func (in *Input) failAfterString(l line, end int, delimiters string) {
	var fix *Fix
	if rest := strings.TrimLeft(l.text[end:], " \t"); rest == "" || strings.Contains(delimiters, rest[:1]) {
		fix = &Fix{"Remove the space", Span{l.Start + end, l.End - len(rest)}, ""}
	}
	in.fail(BadRow, Span{l.Start + end, l.End}, fix, "a quoted key must be followed directly by %s or the end of the line: remove what stands between", wording.Quote(delimiters[:1]))
}

// checkBareKey warns of text that gperf takes as a key, or as part of one:
//
//	/* loops */    the whole comment is a key
//	while , 1      the key is "while "
func (in *Input) checkBareKey(l line, row Row) {
	if strings.Contains(l.text, "/") && cComment().MatchString(l.text) {
		m := cComment().FindStringSubmatch(l.text)
		in.warn(BadRow, l.Span, &Fix{"Make it a # comment", l.Span, strings.TrimRight("# "+strings.TrimSpace(m[1]+m[2]), " ")}, "among keywords a C comment is a key: start the line with # instead")
	} else if trimmed := strings.Trim(row.Key, " \t"); trimmed != row.Key {
		fix := &Fix{"Remove the white space", row.Span, trimmed}
		if trimmed == "" {
			fix = l.removal("Remove this row")
		} else if strings.ContainsAny(trimmed[:1], `#%`) {
			fix.Text = quote(trimmed)
		}
		in.warn(BadRow, row.Span, fix, "the white space in %s is part of the key: remove it, or if it is meant, put the key in quotes", wording.Quote(row.Key))
	}
}

// escape matches \n, \101 and \x41.
var escape = lazy.Regexp(`^\\(?:([abfnrtv\\'"])|([0-7]{1,3})|x([[:xdigit:]]+))`)

// readString decodes the C string that starts a line, and returns where it ends.
func (in *Input) readString(l line) (key string, end int, ok bool) {
	var value []byte
	for at := 1; at < len(l.text); {
		if l.text[at] == '"' {
			return string(value), at + 1, true
		}
		if l.text[at] != '\\' {
			value = append(value, l.text[at])
			at++
			continue
		}
		c, length := unescape(l.text[at:])
		if length == 0 {
			in.fail(BadRow, Span{l.Start + at, min(l.Start+at+2, l.End)}, nil, `this escape gives no byte in gperf: write \\ for a backslash, or up to three octal digits`)
			return "", 0, false
		}
		value = append(value, c)
		at += length
	}
	in.fail(BadRow, l.Span, nil, `this string is not closed: end it with "`)
	return "", 0, false
}

// unescape returns the byte for the escape that starts text, and its length or 0.
func unescape(text string) (c byte, length int) {
	m := escape().FindStringSubmatch(text)
	if m == nil {
		return 0, 0
	}
	if m[1] != "" {
		return "\a\b\f\n\r\t\v\\'\""[strings.Index(`abfnrtv\'"`, m[1])], 2
	}
	base := 16
	if m[2] != "" {
		base = 8
	}
	value, err := strconv.ParseUint(m[2]+m[3], base, 8)
	if err != nil {
		return 0, 0
	}
	return byte(value), len(m[0])
}
