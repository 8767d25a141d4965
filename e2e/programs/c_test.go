package programs

import "slices"

const strictC = " -Wall -Wextra -Wconversion -Wshadow -pedantic -Werror -fno-diagnostics-show-caret "

// cSlots are the defaults of C, on which C++ builds.
var cSlots = slots{
	"declaration":  "$storage $element $const $name[] = {«$if$row,$endif»$sentinel};",
	"storage":      "static",
	"const":        "",
	"element":      "zstring",
	"row":          "$key",
	"sentinel":     "",
	"dotKey":       "",
	"length":       "(int)(sizeof $all / sizeof $all[0])",
	"dump":         "for (int zi = 0; zi < $length; zi++) probe_row($thisRow$dotKey, $expected);",
	"thisRow":      "$all[zi]",
	"rowValue":     "$thisRow$dotValue",
	"payloadType":  "int",
	"ask":          "for (int zi = 0; probe_queries[zi]; zi++) {\n$answer\n}",
	"answer":       "probe_answer(zi, $result);",
	"call":         "$lookup(probe_queries[zi], probe_length(zi))",
	"ifTwin":       "#ifdef TWIN\n",
	"ifNotTwin":    "#ifndef TWIN\n",
	"otherwise":    "#else\n",
	"endCondition": "\n#endif",
	"run":          "void ${program}_run(void)",
	"prototypes":   "",
	"first":        "", // a file for the list, if it has its own
}

// cProbe is the probe of C and C++. It includes little, as a table must bring what it needs.
const cProbe = `-- probe.h --
#ifndef PROBE_H
#define PROBE_H
#include <stdlib.h>
extern const char *const probe_queries[];
size_t probe_length(int);
void probe_row(const char *, int);
void probe_answer(int, int);
int probe_order(const void *, const void *);
int probe_make(const char *, int);
int probe_address(const void *);
#endif
-- probe.inc --
#include <stdio.h>
#include <string.h>
#include "probe.h"
const char *const probe_queries[] = {$queries, NULL};
size_t probe_length(int i) { return strlen(probe_queries[i]); }
void probe_row(const char *key, int result) { if (key) printf("row\t%s\t%d\n", key, result); }
void probe_answer(int i, int result) { if (result != -1) printf("hit\t%s\t%d\n", probe_queries[i], result); }
int probe_order(const void *a, const void *b) { return strcmp(*(const char *const *)a, *(const char *const *)b); }
int probe_make(const char *program, int id) { static int made = 100; printf("made\t%s\t%d\n", program, id); return made++; }
int probe_address(const void *row) { return row ? (int)((size_t)row % 1000000007) : -1; }
static void probe_start(const char *id) { printf("program\t%s\n", id); fflush(stdout); }
`

// cReserved has the keywords, the words of the preprocessor, and the library's
// names, which the standard reserves.
const cReserved = `break case char const continue default do else enum for goto if inline int long return short sizeof static struct switch typedef
	unsigned void while define defined elif endif error ifdef ifndef include undef stddef stdint string
	memcmp memcpy strlen size_t int8_t int16_t int32_t int64_t uint8_t uint16_t uint32_t uint64_t UINT32_C UINT64_C NULL`

var c = language{
	base: part{name: "c", gives: "c", slots: with(cSlots, slots{"files": `$first-- list.c --
#include "../probe.h"
#include "other.h"
typedef const char *zstring;
$types
$head
$names
$prototypes
$scope
$helpers
-- other.h --
$other`})},
	dimensions: []dimension{
		slices.Concat(cShapes, cMacroForms, cEnums, cSplits), cConstness, cScopes, cConditions, cTwinMacros, cRowConditions,
		cValues, cResults, cInputs, needing("!listless", cRoutes), needing("!listless", cActions),
	},
	names:    cNames,
	reserved: cReserved,
	quick:    100,
	driver: cProbe + `-- main.c --
#include "probe.inc"
«void $program_run(void);»
int main(void) {
«probe_start("$program"); $program_run();»
}`,
	build:    "gcc -std=c99 -pipe" + strictC + "$twin -o main main.c «$program/list.c»",
	run:      "./main",
	twinFlag: "-DTWIN",
}

// cRows gives the slots for an array of structs.
func cRows(fields, row, field string) slots {
	return slots{"head": "struct zentry { " + fields + " };\n", "element": "struct zentry", "row": row, "field": field, "dotKey": ".zword", "valueOption": " value=3"}
}

const (
	cKeyFirst  = "const char *zword, *zhelp; $payloadType zvalue;"
	cKeySecond = "$payloadType zvalue; const char *zword; const char *zhelp;"
)

// cMacroRows gives the slots for rows that are calls of ZROW, which is defined in a slot.
func cMacroRows(slot, definition, row, field string) slots {
	rows := cRows(cKeyFirst, row, field)
	rows[slot] += "#define ZROW" + definition
	return rows
}

// cXMacro gives the slots for an X-macro, of which the program makes an array.
func cXMacro(parameters, arguments string) slots {
	return slots{
		"head":        "#define ZKEY(" + parameters + ") zw,",
		"declaration": `#define $name(ZX) \«ZX(` + arguments + `) \»`,
		"mirror":      "zstring zall[] = {$name(ZKEY)};",
		"all":         "zall",
	}
}

var cShapes = dimension{
	{name: "strings", gives: "array strings counted"},
	{name: "pointers", gives: "array strings counted", slots: slots{"element": "const char *"}},
	{name: "sentinel", gives: "array counted", slots: slots{"sentinel": "NULL"}},
	{name: "key first", gives: "array rows counted valued", slots: cRows(cKeyFirst, "{$key, $help, $payload}", "1")},
	{name: "key second", gives: "array rows counted valued", slots: with(cRows(cKeySecond, "{$payload, $key, $help}", "2"), slots{"valueOption": " value=1"})},
	{name: "help first", gives: "array rows counted valued", slots: with(cRows("const char *zhelp, *zword; $payloadType zvalue;", "{$help, $key, $payload}", "2"), slots{"+options": " field=2"})},
	{name: "rows with a sentinel", gives: "array rows counted valued", slots: with(cRows(cKeyFirst, "{$key, $help, $payload}", "1"), slots{"sentinel": "{NULL, NULL, $none}"})},
	{name: "designated fields", needs: "c", gives: "array rows counted", slots: cRows(cKeyFirst, "{.zword = $key, .zvalue = $id, .zhelp = $help}", "1")},
	{name: "type of another file", gives: "array rows doubtful", slots: with(cRows("", "{ZT$id, $key, $help}", "2"),
		slots{"head": "", "other": "struct zentry { " + cKeySecond + " };\nenum {«ZT$id,»};"})},
	{name: "keys of another file beside help", gives: "array rows doubtful", slots: with(cRows(cKeyFirst, "{ZK$id, $help, $id}", "1"), slots{"other": "«#define ZK$id $key»"})},
	{name: "keyed array", needs: "c", gives: "array positioned", slots: slots{"head": "enum {«ZT$id = $id,»};", "row": "[ZT$id] = $key"}},
	{name: "constants", gives: "array strings", slots: slots{"head": "«#define ZK$id $key»", "row": "ZK$id"}},
	{name: "constants of another file", gives: "array strings doubtful", slots: slots{"other": "«#define ZK$id $key»", "row": "ZK$id"}},
	{name: "joined", gives: "prefixed array strings counted", slots: slots{"head": `#define ZPREFIX "x_"`, "row": "ZPREFIX $key"}},
	{name: "from and to", gives: "array strings positioned", slots: slots{"declaration": `$storage zstring $const $name[] = {"<begin>",«$key,»"<end>"};`, "+options": fromTo}},
	{name: "macro rows", gives: "array rows counted", slots: cMacroRows("head", "(zw, zh) {zw, zh, 0}", "ZROW($key, $help)", "1")},
	{name: "macro that swaps", gives: "array rows counted", slots: cMacroRows("head", "(zh, zw) {zw, zh, 0}", "ZROW($help, $key)", "2")},
	{name: "macro that prefixes", gives: "prefixed array rows counted", slots: cMacroRows("head", `(zw, zh) {"x_" zw, zh, 0}`, "ZROW($key, $help)", "")},
	{name: "macro that stringifies", gives: "array rows", slots: cMacroRows("head", "(zw, zh) {#zw, zh, 0}", "ZROW($bareKey, $help)", "")},
	{name: "macro of another file", gives: "array rows doubtful", slots: cMacroRows("other", "(zw, zh) {zw, zh, 0}", "ZROW($key, $help)", "1")},
	{name: "macro of another file that prefixes", gives: "prefixed array rows doubtful", slots: cMacroRows("other", `(zw, zh) {"x_" zw, zh, 0}`, "ZROW($key, $help)", "")},
	{name: "macro of another file that stringifies", gives: "array rows doubtful", slots: cMacroRows("other", "(zw, zh) {#zw, zh, 0}", "ZROW($bareKey, $help)", "")},
	{name: "X-macro", gives: "macro copied counted", slots: cXMacro("zw, zh", "$key, $help")},
	{name: "X-macro with names first", gives: "macro copied counted doubtful", slots: with(cXMacro("zn, zw, zh", "ZT$id, $key, $help"), slots{"field": "2"})},
}

var cConstness = dimension{
	{name: "const", needs: "!filled", slots: slots{"const": "const"}},
	{name: "constexpr", needs: "!c array valued", gives: "constexpr", slots: slots{"const": "const", "declaration": "$storage constexpr $element $name[] = {«$if$row,$endif»$sentinel};"}},
	{name: "static", needs: "!macro !listless", gives: "mutable"},
	// A header may give this one a length of its own.
	{name: "not static", needs: "!macro !listless", gives: "mutable extern uncounted", slots: slots{"storage": "", "name": "zlist_$program"}},
}

var cScopes = dimension{
	{name: "top level", needs: "!apart", gives: "global", slots: slots{"scope": "$guarded\n\n$run {\n$body\n}"}},
	{name: "output", needs: "!apart", gives: "global output uncounted copied", slots: slots{"+options": " output=table.h", "scope": "$guarded\n\n#include \"table.h\"\n$run {\n$body\n}"}},
	{name: "function", needs: "!macro !enum !apart", gives: "uncounted copied", slots: slots{"scope": "$run {\n$guarded\n$body\n}"}},
	{name: "block", needs: "!macro !enum !apart", gives: "uncounted copied", slots: slots{"scope": "$run {\nif (probe_queries[0]) {\n$guarded\n$body\n}\n}"}},
}

var cConditions = dimension{
	{name: "no condition"},
	{name: "include guard", needs: "global !filled", slots: slots{"guarded": "#ifndef ZGUARD\n#define ZGUARD\n$list\n#endif"}},
	{name: "ifndef and else", needs: "!listless !output !filled", gives: twinned, slots: slots{"guarded": "#ifndef TWIN\n$list\n#else\n$twin\n#endif"}},
	{name: "two ifs", needs: "!listless !output !filled", gives: twinned, slots: slots{"guarded": "#if !defined(TWIN)\n$list\n#endif\n#ifdef TWIN\n$twin\n#endif"}},
	{name: "nested elif", needs: "!listless !output !filled", gives: twinned, slots: slots{"guarded": "#ifndef ZNEVER\n#if defined ZNEVER\n#elif !defined TWIN\n$list\n#else\n$twin\n#endif\n#endif"}},
}

// An X-macro that is defined twice gets no length assertion.
var cTwinMacros = dimension{{name: "defined twice", needs: "macro twinned", gives: uncounted}}

var cRoutes = dimension{
	{name: "directly", gives: "itself"},
	{name: "through a pointer", needs: "array", slots: slots{"T": "zalias", "use": "$element $const *zalias = $L;\n(void)zalias;\n$action"}},
	{name: "through an address", needs: "array", slots: slots{"T": "zalias", "use": "$element $const *zalias;\nzalias = &$L[0];\n(void)zalias;\n$action"}},
	{name: "in a helper", needs: "array", slots: slots{"T": "zparam", "use": "zhelper($L);",
		"prototypes": "static void zhelper($element $const *zparam);", "helpers": "static void zhelper($element $const *zparam) {\n(void)zparam;\n$action\n}"}},
	{name: "in a macro", needs: "array", slots: slots{"T": "(zargument)", "use": "ZAPPLY($L);", "prototypes": "#define ZAPPLY(zargument) do { $action } while (0)"}},
	{name: "above the list", needs: "c array global extern", gives: "itself", slots: slots{"use": "zearly();",
		"prototypes": "extern $element $name[];\nstatic void zearly(void) {\n$action\n}"}},
}

// The actions are on one line each, so that they fit in a macro.
var cActions = dimension{
	{name: "nothing"},
	harmless("read", "array", "zstring zfirst = $T[0]$dotKey; (void)zfirst;"),
	harmless("sort a copy", "strings", "zstring zcopy[2]; zcopy[0] = $T[0]; zcopy[1] = $T[1]; qsort(zcopy, 2, sizeof zcopy[0], probe_order);"),
	harmless("search", "strings", "if (!bsearch($T, $T, 1, sizeof $T[0], probe_order)) abort();"),
	harmless("member of the same name", "!macro", "struct { int $name[2]; } zs; zs.$name[0] = 1; (void)zs;"),
	overwrite("write a value", "rows mutable", "$T[0].zvalue = $newValue;"),
	harmless("write the help", "rows mutable", "$T[1].zhelp = $newKey;"),
	harmless("write to a copy of a row", "rows", "$element zr = $T[0]; zr.zword = $newKey; (void)zr;"),
	change("sort", "strings mutable", "qsort($T, 3, sizeof $T[0], probe_order);"),
	change("write a key", "array mutable", "$T[1]$dotKey = $newKey;"),
	change("write a row", "array mutable", "$T[1] = $T[2];"),
	change("write through a star", "array mutable", "*($T + 1) = $T[2];"),
	change("write through an arrow", "rows mutable", "($T + 1)->zword = $newKey;"),
	change("write in a loop", "rows mutable", "for ($element *zp = $T; zp < $T + 2; zp++) zp->zword = $newKey;"),
}

var cNames = dimension{
	{name: "macros", slots: slots{"names": "‹#define $word 7›"}},
	{name: "empty macros of another file", needs: "!special", slots: slots{"+other": "\n‹#define $word›"}},
	{name: "enum members", slots: slots{"names": "enum {\n‹$word,›};"}},
	{name: "typedefs", slots: slots{"names": "‹typedef int $word;›"}},
	listNamedLikeOurs,
}
