package reader

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/convert"
	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/internal/lazy"
)

// This file judges what a list of C or C++ can hold, and what it can name.

// isForeignConstantInC takes what a header confirms, and Kind::If if Kind is in the type.
// Should that be no constant, a constexpr list does not compile.
func isForeignConstantInC(d *dispatch, path run) bool {
	if path.mentions(".", "->") {
		return false
	}
	typ := d.givenType
	if brace := d.functionAround(d.first); typ == nil && brace != topLevel {
		typ = typedResultType(d.header(brace))
	}
	isOfType := len(path) > 1 && (typ.mentions(path[len(path)-3].Text) || compact(path) == "std::nullopt")
	// A StringSwitch has no arms to keep, and is mostly given enumerators.
	isSpelledSo := d.form == convert.StringSwitch && (len(path) > 1 || constantName().MatchString(path[0].Text))
	return d.isConstantInHeader(path.last().Text) || isOfType || isSpelledSo
}

// isSeenOutsideOwner reports whether a path means the same above "T Owner::f()" as within
// it. Any name may be a member of the owner, unless the result's type starts with it.
func (d *dispatch) isSeenOutsideOwner(path run) bool {
	header, name := d.home.item.upTo("{"), path[0].Text
	paren := parameterList(header)
	if header.at(paren-2).Text != "::" || name == "std" || cArithmeticWord().MatchString(name) || d.macros[name] != nil {
		return true
	}
	if name == header.at(paren-3).Text && len(path) > 2 && len(d.name(path[2].Text).bindings) == 0 && !d.isPublicInHeader(path[2].Text) {
		return false
	}
	declared := d.name(name)
	isInHeader := slices.ContainsFunc(d.headers(), func(other *file) bool { return len(other.name(name).bindings) > 0 })
	return typedResultType(header).at(0).Text == name || declared.visibleAt(d.anchor) != nil && len(declared.bindings) == 1 && !isInHeader
}

// isPublicInHeader reports whether the headers have a member, and only as a public one. A
// StringSwitch has no arms to keep, so there one that is out of sight is taken on trust.
func (d *dispatch) isPublicInHeader(name string) bool {
	found := d.form == convert.StringSwitch
	for _, header := range d.headers() {
		for _, b := range header.name(name).bindings {
			member, class := header.classAround(b.at)
			if class != topLevel && !header.isPublic(member, class) {
				return false
			}
			found = true
		}
	}
	return found
}

// keyThatIsNotConstexpr returns a key such as "const char *const kOn", or nil.
func (d *dispatch) keyThatIsNotConstexpr() run {
	for _, a := range d.arms {
		for _, l := range a.labels {
			if b := d.bindingOf(l.key); b != nil && d.isCPP() && !d.header(b.at).mentions("constexpr") {
				return l.key
			}
		}
	}
	return nil
}

var (
	cArithmeticWord = lazy.Regexp(`^(bool|char|short|int|long|unsigned|signed|float|double|const|enum|size_t|u?int\d+_t)$`)
	// cLiteralTypes are classes that need no code to run before they can be used.
	cLiteralTypes = newWordSet("optional Optional string_view StringRef")
)

func spellCValueType(d *dispatch, typ run) string {
	// A macro before the type is mostly an attribute.
	for len(typ) > 1 && macroName().MatchString(typ[0].Text) && typ[1].Kind == lexer.Word {
		typ = typ[1:]
	}
	if len(typ) == 0 || !d.listSees(typ) || typ.mentions("auto", "decltype", "void", "&", "&&", "string") {
		return ""
	}
	return spellCType(typ)
}

// isFixedAtCompileTime reports whether the list would be constant data, with no
// constructor to run, and no value that braces refuse to narrow.
func (v *valueDispatch) isFixedAtCompileTime() bool {
	typ := run(v.syntax.Lex(v.typ, 0).Tokens)
	name := typ.upTo("<").lastWord()
	isArithmetic := cArithmeticWord().MatchString(name) && !typ.mentions("*")
	isSigned := isArithmetic && !strings.Contains(v.typ, "unsigned") && !strings.HasPrefix(name, "uint") && name != "size_t" && name != "char" && name != "bool"
	declared := v.typeNamed(v.home.lexAtList(name))
	isClass := declared != nil && v.code.at(declared.at-1).Text != "enum" && v.code.at(declared.at-2).Text != "enum"
	for _, value := range v.values {
		hasOddNumber := slices.ContainsFunc(value, func(t lexer.Token) bool { return t.Kind == lexer.Number && !smallInteger().MatchString(t.Text) })
		if hasOddNumber && name != "double" || value.mentions("-", "~") && !isSigned || isArithmetic && v.isCPP() && v.mayNarrow(value, typ, isSigned) {
			return false
		}
		// A literal becomes a value of any other type only through a constructor.
		isNamed := value[0].Kind == lexer.Word && !literalWords.has(value[0].Text)
		if v.isCPP() && !cArithmeticWord().MatchString(name) && !cLiteralTypes.has(name) && (isClass || !isNamed || typ.mentions("<")) {
			return false
		}
	}
	return !v.assignsBitField() && v.keyThatIsNotConstexpr() == nil
}

// narrowTypes holds the most that fits each of them, whatever its sign.
var narrowTypes = map[string]int64{"bool": 1, "char": 127, "int8_t": 127, "uint8_t": 255, "short": 32767, "int16_t": 32767, "uint16_t": 65535}

// mayNarrow reports whether a value, or a constant of this file that it names, may not fit a type.
func (v *valueDispatch) mayNarrow(value, typ run, isSigned bool) bool {
	spelled := slices.Clone(value)
	for i, t := range value {
		if macros := v.macros[t.Text]; macros != nil {
			spelled = append(spelled, macros[0].body...)
		} else if startsPath(value, i) {
			if named := v.resolvePath(leadingPath(value[i:])); named != nil && len(named.bindings) > 0 {
				spelled = append(spelled, named.bindings[0].value...)
			}
		}
	}
	most, isNarrow := narrowTypes[typ.lastWord()]
	if compact(typ) == "unsignedchar" {
		most = math.MaxUint8
	}
	return spelled.mentions("-", "~") && !isSigned || slices.ContainsFunc(spelled, func(t lexer.Token) bool {
		number, err := strconv.ParseInt(t.Text, 0, 64)
		isLarge := t.Kind == lexer.Number && (err != nil || number > math.MaxInt32 || isNarrow && number > most)
		mayBeNegative := t.Kind == lexer.Other && !isSigned && typ.mentions("unsigned", "uint8_t") && (strings.HasPrefix(t.Text, `'\x`) || len(t.Text) == len(`'\377'`))
		return mayBeNegative || isLarge && typ.lastWord() != "double" || isNarrow && (t.Text == "<" || t.Text == "*")
	})
}

// assignsBitField reports whether the arms set a field with a width, which only a constant fits without a warning.
func (v *valueDispatch) assignsBitField() bool {
	return v.target != nil && slices.ContainsFunc(v.occurrences(v.target.last().Text), func(at int32) bool {
		return v.code.at(int(at)+1).Text == ":" && v.code.at(int(at)+2).Kind == lexer.Number
	})
}
