package emit

import "strings"

const placeholderLine = "_keyperfBulk,\n"

// Placeholder sets lines of data aside, and returns one line to take their place
// while the code is formatted. Formatting the data of a long list would be slow.
func (p *program) Placeholder(lines string) string {
	p.deferredData = append(p.deferredData, lines)
	return strings.TrimSuffix(placeholderLine, "\n")
}

// splice replaces each placeholder with its data, at the same indentation.
func (p *program) splice(source string) string {
	var out strings.Builder
	size := len(source)
	for _, lines := range p.deferredData {
		size += len(lines) + 8*strings.Count(lines, "\n")
	}
	out.Grow(size)
	for line := range strings.Lines(source) {
		if strings.TrimLeft(line, " \t") != placeholderLine || len(p.deferredData) == 0 {
			out.WriteString(line)
			continue
		}
		for data := range strings.Lines(p.deferredData[0]) {
			out.WriteString(strings.TrimSuffix(line, placeholderLine))
			out.WriteString(data)
		}
		out.WriteByte('\n')
		p.deferredData = p.deferredData[1:]
	}
	return out.String()
}

// tidy replaces leading tabs, and drops the surplus blank lines that optional
// parts of a template leave. No emitter writes a string over several lines.
func tidy(source, indent string) string {
	var out strings.Builder
	out.Grow(len(source))
	previous, gap := "", false
	for line := range strings.Lines(source) {
		code := strings.TrimSpace(line)
		if code == "" {
			gap = true
			continue
		}
		if gap && previous != "" && !strings.HasSuffix(previous, "{") && code[0] != '}' {
			out.WriteByte('\n')
		}
		if !isDirective(code) {
			out.WriteString(strings.Repeat(indent, len(line)-len(strings.TrimLeft(line, "\t"))))
		}
		out.WriteString(code)
		out.WriteByte('\n')
		previous, gap = code, false
	}
	return out.String()
}

// withMargin puts margin before each line but blank ones and the preprocessor's.
func withMargin(source, margin string) string {
	if margin == "" {
		return source
	}
	var out strings.Builder
	for line := range strings.Lines(source) {
		if line != "\n" && !isDirective(line) {
			out.WriteString(margin)
		}
		out.WriteString(line)
	}
	return out.String()
}

// isDirective reports whether a line is the preprocessor's. In Rust, #[ opens an attribute.
func isDirective(line string) bool {
	return strings.HasPrefix(line, "#") && !strings.HasPrefix(line, "#[")
}
