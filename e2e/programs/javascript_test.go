package programs

import "slices"

// scriptSlots are the defaults of JavaScript, on which TypeScript builds.
var scriptSlots = slots{
	"files": `-- list.$extension --
import * as probe from "../probe.$imported";
$types
$head
$names
$above
$scope
$helpers
-- other.$extension --
export {};
$other`,
	"declaration": "$binding $name = $value;",
	"value":       "[«$row,»]",
	"row":         "$key",
	"newRow":      "$newKey",
	"dotKey":      "",
	"any":         "", // a type annotation
	"run":         "export function run()",
	"dump":        "let zi = 0;\nfor (const zrow of $all) { probe.report(zrow$dotKey, $expected); zi++; }",
	"ask":         "for (const zq of probe.queries) {\n$answer\n}",
	"answer":      "probe.answer(zq, $result);",
}

const (
	scriptReserved    = "break case const continue default do else export false for function if import in let new null of return switch this true typeof undefined var void while"
	scriptPredeclared = "Array Int32Array Math String Uint8Array Uint16Array Uint32Array"
)

var javascript = language{
	base:        part{name: "js", slots: with(scriptSlots, slots{"extension": "mjs", "imported": "mjs"})},
	dimensions:  scriptDimensions(nil, nil),
	names:       scriptNames,
	reserved:    scriptReserved,
	predeclared: scriptPredeclared,
	quick:       300,
	// Each module is loaded in its turn, so that a syntax error is laid to the right one.
	driver: `-- probe.mjs --
export const queries = [$queries];
export function report(key, result) { console.log("row\t" + key + "\t" + result); }
export const NONE = {};
export function make(program, id) { console.log("made\t" + program + "\t" + id); return {}; }
const seen = [];
export function number(value, miss) { return value === miss ? -1 : (seen.push(value), seen.indexOf(value)); }
export function bytes(text) { return new TextEncoder().encode(text); }
export function answer(query, result) { if (result !== -1) console.log("hit\t" + query + "\t" + result); }
-- main.mjs --
«console.log("program\t$program"); (await import("./$program/list.mjs")).run();»`,
	run: "node main.mjs",
}

// scriptDimensions returns the dimensions of JavaScript, with some more shapes and scopes.
func scriptDimensions(shapes, scopes dimension) []dimension {
	return []dimension{
		slices.Concat(scriptShapes, scriptStatements, scriptSplits, shapes), scriptBindings, slices.Concat(scriptScopes, scopes), scriptFills,
		scriptValues, scriptResults, scriptInputs, needing("!listless", scriptRoutes), needing("!listless", scriptActions),
	}
}

// scriptObjects gives the slots for an array of objects.
func scriptObjects(row, field string) slots {
	return slots{"row": row, "field": field, "dotKey": ".zword", "dotHelp": ".zhelp", "newRow": "{ ...$T[0], zword: $newKey }"}
}

const scriptImport = `import * as other from "./other.$imported";`

var scriptShapes = dimension{
	{name: "array", gives: "array strings mutable"},
	{name: "frozen", gives: "array strings", slots: slots{"value": "Object.freeze([«$key,»])"}},
	{name: "pairs", gives: "array rows mutable valued plain", slots: slots{"row": "[$key, $help]", "dotValue": "[1]", "none": `"none"`, "dotKey": "[0]", "dotHelp": "[1]", "newRow": "[$newKey, $newKey]"}},
	{name: "key first", gives: "array rows mutable valued", slots: with(scriptObjects("{ zword: $key, zhelp: $help, zvalue: $payload }", "1"), slots{"valueOption": " value=3"})},
	{name: "key second", gives: "array rows mutable valued plain", slots: with(scriptObjects("{ zvalue: $id, zword: $key, zhelp: $help }", "2"), slots{"valueOption": " value=1"})},
	{name: "help first", gives: "array rows mutable", slots: with(scriptObjects("{ zhelp: $help, zword: $key }", "2"), slots{"+options": " field=2"})},
	{name: "numbers of another file", gives: "array rows mutable doubtful", slots: with(scriptObjects("{ zvalue: other.zt$id, zword: $key, zhelp: $help }", "2"),
		slots{"head": scriptImport, "other": "«export const zt$id = $id;»"})},
	{name: "keys of another file beside help", gives: "array rows mutable doubtful", slots: with(scriptObjects("{ zword: other.zk$id, zhelp: $help }", "1"),
		slots{"head": scriptImport, "other": "«export const zk$id = $key;»"})},
	{name: "constants", gives: "array strings mutable", slots: slots{"head": "«const zk$id = $key;»", "row": "zk$id"}},
	{name: "reassigned variables", gives: "array strings mutable doubtful", slots: slots{"head": "«let zk$id = $help; zk$id = $key;»", "row": "zk$id"}},
	{name: "constants of another file", gives: "array strings mutable doubtful", slots: slots{"head": scriptImport, "other": "«export const zk$id = $key;»", "row": "other.zk$id"}},
	{name: "spread", gives: "array strings mutable doubtful", slots: slots{"value": "[...[$newKey],«$key,»]"}},
	{name: "from and to", gives: "array strings mutable", slots: slots{"value": `["<begin>",«$key,»"<end>"]`, "+options": fromTo}},
	{name: "Set", gives: "collection set", slots: slots{"value": "new Set([«$key,»])"}},
	{name: "Map", gives: "collection map valued", slots: slots{"value": "new Map([«[$key, $payload],»])", "rowValue": "$L.get(zrow)", "all": "$L.keys()"}},
	{name: "object", gives: "object valued", slots: slots{"value": "{«$key: $payload,»}", "rowValue": "$L[zrow]", "all": "Object.keys($L)", "declaration": "$binding $name$any = $value;"}},
}

var scriptBindings = dimension{
	{name: "const", slots: slots{"binding": "const"}},
	{name: "let", gives: "variable", slots: slots{"binding": "let"}},
	{name: "var", gives: "variable", slots: slots{"binding": "var"}},
}

var scriptScopes = dimension{
	{name: "top level", gives: "global", slots: slots{"scope": "$list\n\n$run {\n$body\n}"}},
	{name: "exported", gives: "global", slots: slots{"list": "$directive\nexport $declaration$fill", "scope": "$list\n\n$run {\n$body\n}"}},
	{name: "output", gives: "global uncounted output copied onlyLiterals", slots: slots{"owner": "ztable.", "+options": " output=table.$extension", "+head": "\nimport * as ztable from \"./table.$imported\";", "scope": "$list\n\n$run {\n$body\n}"}},
	{name: "static member", needs: "!filled !enum", gives: "uncounted member", slots: slots{"binding": "static", "L": "ZOwner.$name", "scope": "class ZOwner {\n$list\n}\n\n$run {\n$body\n}"}},
	{name: "instance member", needs: "!filled !enum", gives: "uncounted copied", slots: slots{"binding": "", "L": "this.$name", "scope": "class ZOwner {\n$list\n\nzrun() {\n$body\n}\n}\n\n$run { new ZOwner().zrun(); }"}},
	{name: "function", needs: "!enum", gives: "uncounted copied", slots: slots{"scope": "$run {\n$list\n$body\n}"}},
	{name: "function called above", needs: "!enum", gives: "uncounted copied", slots: slots{"scope": "zrun();\n\nfunction zrun() {\n$list\n$body\n}\n\n$run {}"}},
	{name: "closure", needs: "!enum", gives: "uncounted copied", slots: slots{"scope": "export const run = () => {\n(() => {\n$list\n$body\n})();\n};"}},
}

var scriptRoutes = dimension{
	{name: "directly", gives: "itself"},
	{name: "in a closure", gives: "itself", slots: slots{"use": "[1].forEach(() => {\n$action\n});"}},
	{name: "above the list", needs: "global", gives: "itself", slots: slots{"above": "function zearly() {\n$action\n}", "use": "zearly();"}},
	{name: "through an alias", slots: slots{"T": "zalias", "use": "const zalias = $L;\nvoid zalias;\n$action"}},
	{name: "in a helper", slots: slots{"T": "zparam", "use": "zhelper($L);", "helpers": "function zhelper(zparam$any) {\nvoid zparam;\n$action\n}"}},
	{name: "in an arrow function", slots: slots{"T": "zparam", "use": "const zhelper = (zparam$any) => {\nvoid zparam;\n$action\n};\nzhelper($L);"}},
}

var scriptActions = dimension{
	{name: "nothing"},
	harmless("read", "array", "void $T[0];"),
	harmless("sort a spread", "!object", "[...$T].sort();"),
	harmless("sort a slice", "array", "const zcopy = $T.slice();\nzcopy.reverse();"),
	harmless("sort the keys", "object", "Object.keys($T).sort();"),
	harmless("has", "collection", "$T.has($newKey);"),
	harmless("shadow", "", "{\nconst $name = [2, 1];\n$name.sort();\n}"),
	harmless("property of the same name", "", "const zs = { $name: [1] };\nzs.$name.push(2);"),
	overwrite("write the help", "rows mutable", "$T[0]$dotHelp = $newKey;"),
	overwrite("write a value", "rows mutable valued !plain", "$T[0]$dotValue = $newValue;"),
	overwrite("set a value", "map", `$T.set("$firstKey", $newValue);`),
	overwrite("write a property", "object", `$T["$firstKey"] = $newValue;`),
	change("sort", "strings mutable", "$T.sort();"),
	change("reverse", "array mutable", "$T.reverse();"),
	change("unshift", "array mutable", "$T.unshift($newRow);"),
	change("splice", "array mutable", "$T.splice(1, 1);"),
	change("truncate", "array mutable", "$T.length = 2;"),
	change("write a key", "array mutable", "$T[1]$dotKey = $newKey;"),
	change("swap", "array mutable", "[$T[1], $T[2]] = [$T[2], $T[1]];"),
	change("write keys in a loop", "rows mutable", "for (const zr of $T) zr$dotKey = $newKey;"),
	change("write keys in a callback", "rows mutable", "$T.forEach((zr$any) => { zr$dotKey = $newKey; });"),
	change("assign", "array mutable variable itself", "$T = $T.slice(2);"),
	change("add", "set", "$T.add($newKey);"),
	change("set a new key", "map", "$T.set($newKey, $newValue);"),
	change("delete", "collection", `$T.delete("$firstKey");`),
	change("add a property", "object", "$T.added = $newKey;"),
	change("delete a property", "object", `delete $T["$firstKey"];`),
	change("Object.assign", "object", "Object.assign($T, { added: $newKey });"),
}

var scriptNames = dimension{
	{name: "constants", slots: slots{"names": "‹export const $word = 7;›"}},
	{name: "functions", slots: slots{"names": "‹export function $word() {}›"}},
	listNamedLikeOurs,
}
