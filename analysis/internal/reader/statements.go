package reader

import (
	"slices"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/analysis/internal/source"
)

// This file reads a list that statements fill:
//
//	keywords.put("if", IF);    keywords["do"] = DO;    builder.entry("for", FOR)

var (
	adders      = newWordSet("put putIfAbsent set insert insert_or_assign emplace try_emplace entry add push push_back emplace_back")
	chainEnders = newWordSet("build buildOrThrow")
	mapTypes    = newWordSet("Map HashMap LinkedHashMap TreeMap Hashtable ConcurrentHashMap ImmutableMap BTreeMap IndexMap FxHashMap map unordered_map")
)

var makers = newWordSet("new default with_capacity create builder newHashMap newHashSet")

// isEmptyContainer matches a value with no rows yet:
//
//	{}    []    new Map()    new HashMap<>(64)    HashMap::with_capacity(64)    Object.create(null)
func isEmptyContainer(value run) bool {
	value = withoutAssertion(value)
	if len(value) == 0 || len(value) == 2 && value[0].Width == 1 || compact(value) == "vec![]" {
		return true
	}
	receiver, method, arguments := cutLastCall(value)
	isMaker := value[0].Text == "new" || len(receiver) > 0 && makers.has(method)
	return method != "" && isMaker && !receiver.mentions("(") && !slices.ContainsFunc(arguments, func(t lexer.Token) bool {
		return t.Kind != lexer.Number && t.Text != "," && t.Text != "null"
	})
}

// readStatements reads a run of writes, if that is what the directive is above.
// It may also be above the container's empty declaration, or a block of them.
func (r *reading) readStatements() bool {
	first := r.firstItem(r.declaration)
	rest := r.declaration[len(first):]
	if w, ok := r.parseWrite(first, false); ok {
		// By itself, m["a"] = {...} is a list.
		next, more := r.parseWrite(r.firstItem(rest), false)
		isList := w.isIndexed && w.rows[0][1].at(0).Width > 0 && (!more || compact(next.receiver) != compact(w.receiver))
		return !isList && r.takeWrites(r.declaration, w.receiver, false)
	}
	if block, ok := initializerBlock(first); ok {
		return r.readBlock(block)
	}
	name, value, ok := r.splitDeclaration(first)
	if !ok {
		return false
	}
	if w, start := parseCalls(value); w.rows != nil && isEmptyContainer(start) {
		r.setName(name)
		r.takeRows(value, []write{w})
		return true
	}
	if !isEmptyContainer(value) {
		return r.readFilledValue(name, value)
	}
	isObject := r.isDynamic && (value.at(0).Text == "{" || value.at(0).Text == "Object")
	next := r.firstItem(rest)
	if block, ok := initializerBlock(next); ok {
		rest = r.afterMaking(block)
	} else {
		next = nil
	}
	w, ok := r.parseWrite(r.firstItem(rest), isObject)
	if !ok || w.receiver.last().Text != name.Text {
		return false
	}
	r.takeWrites(rest, w.receiver, isObject)
	if next != nil {
		r.lastItem = next
	}
	return true
}

// initializerBlock returns the statements of Java's "static { ... }".
func initializerBlock(item run) (run, bool) {
	item, _ = item.trimPrefix("static")
	return item.group("{")
}

// afterMaking passes over a first statement that makes an empty container.
func (r *reading) afterMaking(block run) run {
	first := r.firstItem(block)
	if _, value, ok := r.splitDeclaration(first); ok && isEmptyContainer(value) {
		return block[len(first):]
	}
	return block
}

// readBlock reads the writes in a block, which may make the container first.
func (r *reading) readBlock(block run) bool {
	block = r.afterMaking(block)
	w, ok := r.parseWrite(r.firstItem(block), false)
	ok = ok && r.takeWrites(block, w.receiver, false)
	r.lastItem = nil
	return ok
}

// readFilledValue reads a declaration whose value fills the container:
//
//	new HashMap<>() {{ put("if", IF); }}
//	LazyLock::new(|| { let mut m = HashMap::new(); m.insert("if", If); m })
func (r *reading) readFilledValue(name lexer.Token, value run) bool {
	var block run
	if outer := value.lastIndex("{"); outer > 0 && isEmptyContainer(value[:outer]) {
		block, _ = initializerBlock(value.inside(outer))
	} else if inner, ok := withoutLazy(value).group("{"); ok && r.changes.model == borrows {
		block = inner
	}
	if len(block) == 0 || !r.readBlock(block) {
		return false
	}
	after := block[slices.IndexFunc(block, func(t lexer.Token) bool { return t.End() >= r.Span.End })+1:]
	if len(after) > 0 && (r.nameAt < 0 || compact(after) != r.Name) {
		r.Fail(after.span(), "keyperf cannot tell what this does to the keys above: end the block with them")
	}
	inner := r.nameAt
	r.setName(name)
	r.describeContainer()
	if inner >= 0 {
		r.nameAt = inner
	}
	return true
}

// splitDeclaration cuts a statement that declares or assigns one variable.
func (r *reading) splitDeclaration(item run) (name lexer.Token, value run, ok bool) {
	item, _ = r.skipAttributes(item.upTo(";"))
	item = skipAnnotations(item)
	head := item
	if equals := item.index("="); equals >= 0 {
		head, value = item[:equals], item[equals+1:]
	} else if braces := item.index("{"); braces >= 0 {
		head, value = item[:braces], item[braces:]
	}
	if !r.inheritsNames {
		head = head.upTo(":")
	}
	// The enum in map<string, enum kind> declares nothing.
	outer := slices.Concat(head.upTo("<"), head.from(head.lastIndex(">")+1))
	return head.last(), value, head.last().Kind == lexer.Word && head.index("(") < 0 && outer.index("class", "struct", "enum", "function") < 0 || head.at(0).Text == "pub" && head.index("static", "const") >= 0
}

// takeWrites reads the statements that write to one receiver, for as long as
// they follow each other.
func (r *reading) takeWrites(statements, receiver run, properties bool) bool {
	var writes []write
	all := statements
	for rest := statements; len(rest) > 0; {
		statement := r.firstItem(rest)
		rest = rest[len(statement):]
		if statement[0].IsConditional() {
			if r.isActiveAt(statement[0].Start-1, all[0].Start) && !slices.Contains([]string{"if", "ifdef", "ifndef"}, keywordOf(statement[0])) {
				break // it ends the branch that the list is in
			}
			if !r.isActiveAt(statement[0].Start-1, all[0].Start) && keywordOf(statement[0]) == "endif" {
				r.lastItem = statement
			}
			continue
		}
		w, ok := r.parseWrite(statement, properties)
		if !ok || compact(w.receiver) != compact(receiver) {
			break
		}
		writes, r.lastItem = append(writes, w), statement
	}
	if writes == nil {
		return false
	}
	if len(receiver) > 0 {
		r.setName(receiver.last())
	}
	r.takeRows(run{all[0], r.lastItem.last()}, writes)
	r.traits.isObject = r.isDynamic && writes[0].isIndexed
	r.describeContainer()
	r.checkStartsEmpty(all[0], receiver)
	return true
}

func (r *reading) takeRows(list run, writes []write) {
	var rows []source.Row
	r.traits.isFilled, r.HasValues = true, len(writes[0].rows[0]) > 1
	r.IsMap = r.HasValues || r.declaredType().mentions("Set", "HashSet", "TreeSet", "LinkedHashSet", "BTreeSet", "set", "unordered_set")
	if _, arguments := typeArguments(r.declaredType(), mapTypes); len(arguments) >= 2 {
		r.columns = r.typedColumns(r, arguments[:2])
	}
	for _, w := range writes {
		for i, fields := range w.rows {
			row := r.record(w.elements[i], fields, unnamed)
			at := r.tokenFrom(w.elements[i][0].Start)
			row.IsShared, row.Condition = true, r.conditionAt(at).Without(r.conditionAt(r.tokenFrom(list[0].Start)-1)).Without(r.branchCondition(list[0].Start))
			if len(fields) > 1 && fields[0].at(0).Kind == lexer.Number {
				row.Problem = "this puts a row at a position, so keyperf cannot know the order: add the rows at the end"
			}
			if !r.isDead(w.elements[i][0].Start) {
				rows = append(rows, row)
			}
		}
	}
	r.hasRecords = r.HasValues
	r.take(list, rows)
	r.isCounted = false
	r.describeContainer()
}

// declaredType returns the tokens that may show the container's type: those of
// its declaration, and of the item that the directive is above.
func (r *reading) declaredType() (tokens run) {
	head := func(item run) run { return item[:min(len(item), maxHeader)].upTo("{") }
	if variable := r.variable(); variable != nil && len(variable.bindings) > 0 {
		tokens = head(r.itemAt(variable.bindings[0].at))
	}
	return slices.Concat(tokens, head(r.firstItem(r.declaration)))
}

// describeContainer says whether the lookup can read a container that statements fill.
func (r *reading) describeContainer() {
	r.storage = storage{container: source.Map, live: true, selector: r.mapSelector}
	if r.traits.isObject {
		r.storage.container = source.Object
	}
	if r.HasValues && r.changes.model != borrows && r.isVisibleToLookup() {
		r.storage.source = r.Variable
	}
	if r.isDynamic && r.direct {
		r.storage.live = false // the table follows the statements
	}
}

// mapSelector is storage.selector for a map, which gives only its values.
func (r *reading) mapSelector(column int) (string, bool) { return "", r.KeyColumn == 0 && column == 1 }

// isVisibleToLookup reports whether the list's bare name means it, with no
// instance, in the scope where the lookup stands.
func (r *reading) isVisibleToLookup() bool {
	variable := r.variable()
	if variable == nil || len(variable.bindings) == 0 || r.request.Output != "" {
		return false
	}
	b := r.name(r.Variable).visibleAt(r.blockSpan(r.scope).Start)
	if b == nil || b.entity != variable {
		return false
	}
	return b.member != instanceMember || r.header(b.at).index("static") >= 0 || r.header(b.block).index("interface") >= 0
}

// checkStartsEmpty makes sure that the writes are all that the container holds,
// and that they always run.
func (r *reading) checkStartsEmpty(first lexer.Token, receiver run) {
	if len(receiver) == 0 || r.request.AssumeFixed {
		return
	}
	variable := r.variable()
	if variable == nil || len(variable.bindings) == 0 || variable.bindings[0].kind != variableBinding {
		r.Doubt(receiver.span(), source.AssumeFixed, "keyperf cannot see where %s is made, so it may hold other keys too: declare it in this file, or add %s if these are all", r.Name, source.AssumeFixed)
		return
	}
	for _, b := range variable.bindings {
		if !isEmptyContainer(b.value) {
			r.Doubt(b.value.span(), source.AssumeFixed, "%s may start with keys that keyperf cannot see: start it empty, or add %s if it does", r.Name, source.AssumeFixed)
		}
	}
	for at := r.tokenFrom(first.Start); r.parent(at) != variable.bindings[0].block && r.parent(at) != topLevel; at = r.parent(at) {
		if header := r.header(r.parent(at)); header.index("if", "else", "case") >= 0 && !r.runsOnce(header) {
			r.Doubt(header.span(), source.AssumeFixed, "these keys are added only under a condition: add them always, or add %s if they are there whenever the lookup is used", source.AssumeFixed)
		}
	}
}

// runsOnce matches the usual test before filling a container on first use:
//
//	if (keywords.empty()) {    if (keywords == null) {
func (r *reading) runsOnce(header run) bool {
	return header.mentions(r.Name) && header.index("else") < 0
}
