package programs

// A shape with the trait "filled" declares an empty container, and has the
// $statements that fill it. Once the scope is chosen, a fill says where they stand.

var (
	fillAtOnce         = part{name: "filled at once", slots: slots{"fill": "$statements"}}
	fillUnderDirective = part{name: "directive above the statements", slots: slots{"list": "$declaration\n$directive$statements"}}
	fillsInPlace       = dimension{fillAtOnce, fillUnderDirective}
)

var goStatements = dimension{
	{name: "assignments", gives: "map valued filled", slots: with(goMap("$payloadType", ""), slots{"value": "$viewType{}", "statements": "«$name[$key] = $payload»"})},
	{name: "make and assignments", gives: "map valued filled", slots: with(goMap("$payloadType", ""), slots{"value": "make($viewType, $count)", "statements": "«$name[$key] = $payload»"})},
}

var goFills = needing("filled", append(needing("!global", fillsInPlace),
	part{name: "filled in init", needs: "global", slots: slots{"fill": "\n\nfunc init() {$statements}"}},
	part{name: "directive in init", needs: "global", slots: slots{"list": "$declaration\n\nfunc init() {\n$directive$statements}"}}))

// cppFilled gives the slots for a container whose rows take turns between two statements.
func cppFilled(kind, dotKey, newRow, even, odd string) slots {
	return with(cppContainer(kind, "", dotKey, "$asWritten"),
		slots{"declaration": "$storage " + kind + " $name;", "newRow": newRow, "statements": "«$mixed;»", "even": even, "odd": odd})
}

var cppStatements = dimension{
	{name: "insert and assign", gives: "container tree map valued filled mutable",
		slots: cppFilled("std::map<std::string, $payloadType>", ".first", "{$newKey, $newValue}", "$name.insert({$key, $payload})", "$name[$key] = $payload")},
	{name: "emplace and make_pair", gives: "container tree map valued filled mutable",
		slots: cppFilled("std::map<std::string, $payloadType>", ".first", "{$newKey, $newValue}", "$name.emplace($key, $payload)", "$name.insert(std::make_pair($key, $payload))")},
	{name: "insert into a set", gives: "container tree filled mutable", slots: cppFilled("std::set<std::string>", "", "$newKey", "$name.insert($key)", "$name.emplace($key)")},
}

var cppFills = needing("filled", append(needing("!global", fillsInPlace),
	part{name: "filled by a function", needs: "global", slots: slots{"list": "$declaration\nstatic void zfill() {\n$directive$statements}\nstatic const int zfilled = (zfill(), 0);"}}))

// rustMap gives the slots for a HashMap.
func rustMap(declaration string) slots {
	return slots{
		"head": "use std::collections::HashMap;", "type": "HashMap<&'static str, $payloadType>", "declaration": declaration,
		"statements": "«$mixed;»", "even": "zmap.insert($key, $payload)", "odd": "zmap.entry($key).or_insert($payload)",
		"dotKey": ".0", "rowValue": "*zrow.1", "index": "$asWritten",
	}
}

var rustStatements = dimension{
	{name: "lazy HashMap::from", gives: "map valued copied declared runtime",
		slots: rustMap("${pub}static $name: std::sync::LazyLock<$type> = std::sync::LazyLock::new(|| HashMap::from([«($key, $payload),»]));")},
	{name: "lazy inserts", gives: "map valued copied declared runtime filled",
		slots: rustMap("${pub}static $name: std::sync::LazyLock<$type> = std::sync::LazyLock::new(|| {\nlet mut zmap = HashMap::new();${statements}zmap\n});")},
	{name: "inserts", gives: "map valued copied declared runtime filled local", slots: with(rustMap("let mut zmap: $type = HashMap::new();$statements"), slots{"L": "zmap"})},
	{name: "directive above inserts", gives: "map valued copied declared runtime filled local",
		slots: with(rustMap("let mut zmap: $type = HashMap::new();"), with(fillUnderDirective.slots, slots{"L": "zmap"}))},
}

var rustMapActions = needing("map local", dimension{
	harmless("get", "", "assert!($T.get($newKey).is_none());"),
	harmless("clear a clone", "", "let mut zcopy = $T.clone();\nzcopy.clear();"),
	overwrite("write through get_mut", "", `*$T.get_mut("$firstKey").unwrap() = $newValue;`),
	overwrite("write values in a loop", "", "for zv in $T.values_mut() { *zv = $newValue; }"),
	change("insert", "", "$T.insert($newKey, $newValue);"),
	change("entry", "", "$T.entry($newKey).or_insert($newValue);"),
	change("remove", "", `$T.remove("$firstKey");`),
})

var javaStatements = dimension{
	{name: "puts", gives: "map hashed valued filled",
		slots: with(javaUnordered("Map<String, $boxed>", "new HashMap<>()", ".keySet()"), slots{"statements": "«$name.put($key, $payload);»"})},
	{name: "puts with a capacity", gives: "map hashed valued filled",
		slots: with(javaUnordered("HashMap<String, $boxed>", "new HashMap<String, $boxed>(64)", ".keySet()"), slots{"statements": "«$name.put($key, $payload);»"})},
	{name: "adds", gives: "collection hashed growing filled", slots: with(javaUnordered("Set<String>", "new HashSet<>()", ""), slots{"statements": "«$name.add($key);»"})},
	{name: "double braces", gives: "map hashed valued filled braces", slots: with(javaUnordered("Map<String, $boxed>", "new HashMap<>() {{«put($key, $payload);»}}", ".keySet()"),
		slots{"list": "$directive\n@SuppressWarnings(\"serial\")\n$declaration"})},
}

var javaFills = needing("filled !braces", append(needing("local", fillsInPlace),
	part{name: "filled in a static block", needs: "field", slots: slots{"fill": "\nstatic {$statements}"}},
	part{name: "directive in a block", needs: "!local", slots: slots{"list": "$declaration\n$static {\n$directive$statements}"}}))

var scriptStatements = dimension{
	{name: "sets", gives: "collection map valued filled", slots: slots{"value": "new Map()", "statements": "«$name.set($key, $payload);»", "all": "$L.keys()", "rowValue": "$L.get(zrow)"}},
	{name: "adds", gives: "collection set filled", slots: slots{"value": "new Set()", "statements": "\n$name«.add($key)»;"}},
	{name: "assignments", gives: "object valued filled", slots: slots{"value": "Object.create(null)", "statements": "«$name[$key] = $payload;»", "all": "Object.keys($L)", "rowValue": "$L[zrow]"}},
}

var scriptFills = needing("filled", fillsInPlace)
