package source

// The limits, which docs/diagnostics.md lists under too-large.
const (
	MaxKeyBytes = 1 << 20
	MaxKeys     = 16_000_000
	MaxNesting  = 1000
	MaxTokens   = 12_000_000
)

var nestingSteps = [256]int8{'(': 1, '[': 1, '{': 1, ')': -1, ']': -1, '}': -1}

// NestingStep returns 1 for an opening bracket, -1 for a closing one, and else 0.
func NestingStep(c byte) int { return int(nestingSteps[c]) }

// TooDeep is the problem of brackets nested past MaxNesting at an offset.
func TooDeep(at int) Problem {
	return *Problemf(TooLarge, Span{at, at + 1}, "this is nested deeper than the limit of %d levels: flatten it, or move the list to another file", MaxNesting)
}

// TooManyTokens is the problem of a file that passes MaxTokens at an offset.
func TooManyTokens(at int) Problem {
	return *Problemf(TooLarge, Span{at, at + 1}, "this file has more than the limit of %d tokens: move the list, or the data, to another file", MaxTokens)
}
