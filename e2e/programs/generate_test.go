package programs

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/txtar"
)

// slots holds named pieces of text. In them, $name stands for another slot, and
// «text» is repeated on a line for each row, with the slots of [row.slot].
// A part replaces a slot, or adds to it if the name starts with "+".
type slots map[string]string

// A part is one choice in a dimension. It fits a program that has the traits it
// needs, and lacks those written "!trait". Only earlier dimensions count.
type part struct {
	name, needs, gives string
	slots              slots
	rewrite            func([]row) []row // if it needs other rows than the usual
}

type dimension []part

// These traits mean something to the test. Others only keep parts apart.
const (
	doubtful    = "doubtful"    // may be refused; any other program must get a table
	changes     = "changes"     // the list changes, so it may be refused too
	counted     = "counted"     // the shape gets a length assertion
	uncounted   = "uncounted"   // but not in this place
	twinned     = "twinned"     // there is a second list, for a second build
	ignoresCase = "ignoresCase" // the directive says ignore-case
	conditional = "conditional" // some rows are in only one of two builds
	forbidden   = "forbidden"   // must be refused
	switched    = "switched"    // the result goes through a switch over the constants
	apart       = "apart"       // the list has a file to itself, where keyperf sees no other names
)

// commonSlots are the defaults of every language.
var commonSlots = slots{
	"directive":   "//keyperf:table name=" + lookupName + "$options",
	"options":     "",
	"field":       "", // the key's column, if it is true to say field= of this list
	"name":        "zlist",
	"L":           "$name", // the list, as the body names it
	"T":           "$L",    // the list, as an action names it
	"owner":       "",      // what the body puts before the lookup and its constants
	"lookup":      "${owner}" + lookupName,
	"list":        "$directive\n$declaration$fill",
	"fill":        "",      // the statements that follow an empty declaration
	"types":       "",      // what the values need declared
	"guarded":     "$list", // the list with its condition and twin
	"head":        "",      // declarations at the top of the file
	"other":       "",      // declarations in another file
	"above":       "",      // functions above the list, in its scope
	"helpers":     "",      // functions at the end of the file
	"names":       "",      // the user's names that are like ours
	"action":      "",
	"use":         "$action",
	"body":        "$ask\n$use\n$mirror\n$dump\n$ask", // it asks twice, as a lookup may remember values
	"mirror":      "",                                 // declares rows to dump, for a list that cannot be iterated
	"all":         "$L",                               // the rows to dump
	"call":        "$lookup(zq)",
	"result":      "$call",  // the call as a number, which is -1 for a miss
	"expected":    "$index", // that number for a row, in the dump
	"index":       "zi",
	"rowValue":    "zrow$dotValue",
	"dotValue":    ".zvalue",
	"payload":     "$id", // a row's value, as it is written
	"none":        "99",  // a value for default=
	"newValue":    "77",
	"indexOption": "",
	"valueOption": " returns=value",
	"$":           "$",
	"asWritten":   strconv.Itoa(asWritten),
	"newKey":      strconv.Quote(addedKey),
}

const lookupName = "seek"

// options is a dimension of every language. Each method has its own names.
var options = dimension{
	{name: "auto"},
	{name: "method=auto", slots: slots{"+options": " method=auto"}},
	{name: "chm", slots: slots{"+options": " method=chm"}},
	{name: "cormack", slots: slots{"+options": " method=cormack"}},
	{name: "cercone", slots: slots{"+options": " method=cercone positions=auto"}},
	{name: "partition", slots: slots{"+options": " partition=length"}},
	{name: "ignore-case", gives: ignoresCase, slots: slots{"+options": " ignore-case"}},
}

// fromTo makes keys of the rows only, and not of what a shape puts around them.
const fromTo = ` from="$firstKey" to="$lastKey"`

// A program is a choice of parts and rows, and the files that they come to.
type program struct {
	id         string // also its folder and its package
	parts      []string
	traits     map[string]bool
	slots      slots
	rows, twin []row
	words      []string // for $word
	files      []txtar.File
}

// generate returns a program that depends on nothing but its arguments, so that
// it can be made again by itself. It has no files until it is rendered.
func (l *language) generate(seed uint64, number int) (*program, *rand.Rand) {
	random := rand.New(rand.NewPCG(seed, uint64(number)))
	p := &program{id: fmt.Sprint("p", number), traits: map[string]bool{}, slots: maps.Clone(commonSlots)}
	p.add(l.base)
	p.rows = randomRows(random)
	for _, d := range slices.Concat(l.dimensions, rules, []dimension{options}) {
		p.choose(d, random)
	}
	p.twin = slices.Clone(p.rows[1:])
	slices.Reverse(p.twin)
	return p, random
}

func (p *program) choose(d dimension, random *rand.Rand) {
	fitting := slices.DeleteFunc(slices.Clone(d), func(candidate part) bool { return !p.has(candidate.needs) })
	if len(fitting) > 0 {
		p.add(fitting[random.IntN(len(fitting))])
	}
}

func (p *program) has(traits string) bool {
	for trait := range strings.FieldsSeq(traits) {
		name, negated := strings.CutPrefix(trait, "!")
		if p.traits[name] == negated {
			return false
		}
	}
	return true
}

func (p *program) add(chosen part) {
	p.parts = append(p.parts, chosen.name)
	for trait := range strings.FieldsSeq(chosen.gives) {
		p.traits[trait] = true
	}
	if chosen.rewrite != nil {
		p.rows = chosen.rewrite(p.rows)
	}
	for name, text := range chosen.slots {
		name, adds := strings.CutPrefix(name, "+")
		if adds {
			text = p.slots[name] + text
		}
		p.slots[name] = text
	}
}

// render writes the files. The first holds the list.
func (p *program) render() {
	p.files = txtar.Parse([]byte(p.expand("$files", p.rows, nil))).Files
}

func (p *program) source() string { return string(p.files[0].Data) }

var (
	rowLoop  = regexp.MustCompile(`(?s)«.*?»`)
	wordLoop = regexp.MustCompile(`(?s)‹.*?›`)
)

// expand fills the slots of a text. ‹text› is repeated for each $word.
func (p *program) expand(text string, rows []row, current *row) string {
	text = rowLoop.ReplaceAllStringFunc(text, func(loop string) (lines string) {
		for _, r := range rows {
			lines += "\n" + p.expand(strings.Trim(loop, "«»"), rows, &r)
		}
		return lines + "\n"
	})
	text = wordLoop.ReplaceAllStringFunc(text, func(loop string) (lines string) {
		for _, word := range p.words {
			lines += strings.ReplaceAll(strings.Trim(loop, "‹›"), "$word", word) + "\n"
		}
		return lines
	})
	return os.Expand(text, func(name string) string {
		switch name {
		case "program":
			return p.id
		case "twin":
			return p.expand("$list", p.twin, nil)
		case "count":
			return strconv.Itoa(len(rows))
		case "firstKey":
			return rows[0].key
		case "lastKey":
			return rows[len(rows)-1].key
		case "joined":
			return strconv.Quote(strings.Join(keysOf(rows), p.slots["separator"]))
		case "word":
			return p.words[0]
		}
		if current != nil {
			if name == "comma" { // for lists that allow none at the end
				return separator(*current == rows[len(rows)-1])
			}
			if value, found := current.slot(name); found {
				return p.expand(value, rows, current)
			}
		}
		value, found := p.slots[name]
		if !found {
			panic(fmt.Sprintf("no slot $%s in %q", name, p.parts))
		}
		return p.expand(value, rows, current)
	})
}

// with returns slots with some more.
func with(base, more slots) slots {
	all := maps.Clone(base)
	maps.Copy(all, more)
	return all
}

// needing returns a dimension whose parts all need some more traits.
func needing(traits string, d dimension) dimension {
	d = slices.Clone(d)
	for i := range d {
		d[i].needs += " " + traits
	}
	return d
}

// overwrite returns an action that writes a value of $T, and no key.
func overwrite(name, needs, code string) part {
	return part{name: name, needs: needs, gives: "overwrites", slots: slots{"action": code}}
}

// harmless returns an action that leaves the keys of $T as they are.
func harmless(name, needs, code string) part {
	return part{name: name, needs: needs, slots: slots{"action": code}}
}

// change returns an action that changes the keys of $T, or their order.
func change(name, needs, code string) part {
	return part{name: name, needs: needs, gives: changes, slots: slots{"action": code}}
}
