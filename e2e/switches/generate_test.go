package switches

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
)

// keys has pairs that would get one name, and keys that make no name.
var keys = []string{"if", "IF", "If", "do", "else-if", "else_if", "<=", "less", "<", "", "1", "é", "a\"b", "*/", "constructor", "a-rather-long-key-of-more-than-32-bytes"}

// A writer makes one function.
type writer struct {
	language
	*rand.Rand
	comments, steps *int
	inLoop          bool
	depth           int
}

func (w *writer) oneIn(n int) bool { return w.IntN(n) == 0 }

// comment is sometimes a numbered comment that ends the line.
func (w *writer) comment() string {
	if !w.oneIn(5) {
		return "\n"
	}
	*w.comments++
	return fmt.Sprintf([]string{" // note%d.\n", "\n// note%d.\n", " /* note%d. */\n"}[w.IntN(3)], *w.comments)
}

func (w *writer) step() string {
	*w.steps++
	return fmt.Sprintf("t = (t * 7 + %d) %% 100003%s", *w.steps, w.end)
}

// arms returns the keys of each arm. With guards, an arm may have a key of another.
func (w *writer) arms(mayRepeat bool) (arms [][]string) {
	order := w.Perm(len(keys))
	for range 2 + w.IntN(4) {
		var arm []string
		for range 1 + w.IntN(2) {
			arm, order = append(arm, strconv.Quote(keys[order[0]])), order[1:]
		}
		if mayRepeat && len(arms) > 0 && w.oneIn(3) {
			arm[0] = arms[0][0]
		}
		arms = append(arms, arm)
	}
	return arms
}

func (w *writer) body() string {
	switch {
	case w.oneIn(3):
		return w.constants()
	case w.oneIn(8):
		return w.membership()
	case w.oneIn(4):
		return w.dispatch() + "\nreturn t" + w.end
	}
	w.inLoop = true
	loop := w.loopOpen + "\n" + w.dispatch() + "\n" + w.step() + "\n}\nreturn t" + w.end
	if w.label != "" && strings.Contains(loop, w.label) {
		return w.label + ":\n" + loop
	}
	return loop
}

func (w *writer) membership() string {
	var tests []string
	format, operator := w.differs, " &&"
	if w.oneIn(2) {
		format, operator = w.equals[w.IntN(len(w.equals))], " ||"
	}
	for _, key := range slices.Concat(w.arms(false)...) {
		tests = append(tests, fmt.Sprintf(format, key))
	}
	tests = slices.Insert(tests, w.IntN(len(tests)+1), "n > 1")
	condition := tests[0]
	for _, test := range tests[1:] {
		condition += operator + w.comment() + test
	}
	return fmt.Sprintf(w.ifOpen, condition) + " {\n" + w.step() + "\n}\nreturn t" + w.end
}

// constants is a dispatch whose arms all return a constant, or all assign one.
func (w *writer) constants() string {
	head, hasDefault := "return ", w.oneIn(2)
	if w.oneIn(2) {
		head = "v = "
	}
	give := func(int) (string, bool) { return head + strconv.Itoa(w.IntN(9)) + w.end, head == "return " }
	code := w.choice(give, hasDefault, false)
	switch {
	case head != "return ":
		return code + "\nreturn v + t" + w.end
	case hasDefault:
		return code
	}
	return code + w.comment() + "return -1" + w.end
}

func (w *writer) dispatch() string {
	w.depth++
	defer func() { w.depth-- }()
	return w.choice(w.arm, w.oneIn(2), true)
}

// arm returns some statements, and whether they end in a jump. Those of the first
// arm never do, as Java rejects code that cannot be reached.
func (w *writer) arm(index int) (code string, jumps bool) {
	code = w.step()
	if w.depth < 2 && w.oneIn(6) {
		code += "\n" + w.dispatch()
	}
	jump := "return t"
	if w.inLoop {
		jump = []string{"return t", "continue", "break"}[w.IntN(3)]
	}
	if jump != "return t" && w.label != "" && w.oneIn(3) {
		jump += " " + w.label
	}
	switch {
	case w.oneIn(4):
		return code + w.comment() + fmt.Sprintf(w.ifOpen, "n == 1") + " {\n" + jump + w.end + "\n}\n" + w.step(), false
	case index > 0 && w.oneIn(3):
		return code + w.comment() + jump + w.end, true
	}
	return code, false
}

type armWriter func(index int) (code string, jumps bool)

func (w *writer) choice(arm armWriter, hasDefault, isFree bool) string {
	switch {
	case w.switchOpen == "" || w.oneIn(2):
		return w.chain(arm, hasDefault, isFree)
	case w.hasMatch:
		return w.match(arm, hasDefault, isFree)
	}
	return w.cases(arm, hasDefault, isFree)
}

func (w *writer) chain(arm armWriter, hasDefault, isFree bool) (code string) {
	hasGuards, format := isFree && w.oneIn(3), w.equals[w.IntN(len(w.equals))]
	if isFree && w.oneIn(5) {
		code = fmt.Sprintf(w.ifOpen, "n == 2") + " {\n" + w.step() + "\n} else "
	}
	block := func(body string) string {
		if !w.needsBraces && !strings.Contains(body, "\n") && w.oneIn(2) {
			return "\n" + body + w.comment()
		}
		return " {" + w.comment() + body + w.comment() + "} "
	}
	allJump := code == ""
	for i, labels := range w.arms(hasGuards) {
		var tests []string
		for _, key := range labels {
			tests = append(tests, fmt.Sprintf(format, key))
		}
		condition := strings.Join(tests, " ||"+w.comment())
		if hasGuards && w.oneIn(2) {
			condition = "(" + condition + ") && n > 0"
		}
		if i > 0 && allJump && w.oneIn(2) {
			code += "\n"
		} else if i > 0 {
			code += "else "
		}
		body, jumps := arm(i)
		code, allJump = code+fmt.Sprintf(w.ifOpen, condition)+block(body), allJump && jumps
	}
	if hasDefault {
		body, _ := arm(1)
		code += "else" + block(body)
	}
	return code
}

func (w *writer) subject() string {
	switch {
	case w.breaksByItself && !w.hasMatch && w.oneIn(4):
		return []string{"x := next(s); x", "t++; s", "s := next(s); s"}[w.IntN(3)]
	case w.oneIn(2):
		return "next(s)"
	}
	return "s"
}

func (w *writer) cases(arm armWriter, hasDefault, isFree bool) string {
	arms, isRules := w.arms(false), w.hasArrows && w.oneIn(2)
	if hasDefault {
		arms = slices.Insert(arms, 1+w.IntN(len(arms)), nil)
	}
	code := fmt.Sprintf(w.switchOpen, w.subject()) + w.comment()
	for i, labels := range arms {
		head := "case " + strings.Join(labels, ", ")
		if labels == nil {
			head = "default"
		} else if !w.breaksByItself && !isRules {
			head = "case " + strings.Join(labels, ":"+w.comment()+"case ")
		}
		body, jumps := arm(i)
		switch fallsThrough := isFree && i > 0 && i+1 < len(arms) && w.oneIn(4); {
		case isRules:
			code += head + " -> {" + w.comment() + body + "\n}" + w.comment()
			continue
		case jumps:
		case fallsThrough && w.breaksByItself:
			body += "\nfallthrough"
		case !fallsThrough && !w.breaksByItself:
			body += "\nbreak" + w.end
		}
		code += head + ":" + w.comment() + body + w.comment()
	}
	return code + "}"
}

func (w *writer) match(arm armWriter, hasDefault, isFree bool) string {
	hasGuards := isFree && w.oneIn(2)
	code := fmt.Sprintf(w.switchOpen, w.subject()) + w.comment()
	for i, labels := range append(w.arms(hasGuards), nil) {
		pattern, use := strings.Join(labels, " |"+w.comment()), ""
		switch binds := isFree && w.oneIn(4); {
		case binds && labels == nil:
			pattern, use = "other", "t += other.len() as i64;\n"
		case binds:
			pattern, use = "word @ ("+pattern+")", "t += format!(\"{word}\").len() as i64;\n"
		case labels == nil:
			pattern = "_"
		}
		if labels != nil && hasGuards && w.oneIn(2) {
			pattern += " if n > 0"
		}
		body := ""
		if labels != nil || hasDefault {
			body, _ = arm(i)
		}
		if use == "" && body != "" && !strings.Contains(body, "\n") && w.oneIn(2) {
			code += pattern + " => " + strings.TrimSuffix(body, ";") + "," + w.comment()
		} else {
			code += pattern + " => {\n" + use + body + "\n}" + w.comment()
		}
	}
	return code + "}"
}
