package programs

import "slices"

const cppIncludes = `#include <algorithm>
#include <array>
#include <atomic>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>
`

var cpp = language{
	base: part{name: "cpp", slots: with(cSlots, slots{"files": `$first-- list.cpp --
` + cppIncludes + `#include "../probe.h"
#include "other.h"
using zstring = const char *;
$types
$head
$names
$prototypes
$scope
$helpers
-- other.h --
// Part of $program.
$other`})},
	dimensions: []dimension{
		slices.Concat(cShapes, cMacroForms, cEnums, cSplits, cppShapes, cppShapes, cppStatements, cppStatements, cppEnums), // twice, as there are fewer
		cConstness, slices.Concat(cScopes, needing("!apart", cppScopes)), cConditions, cTwinMacros, cRowConditions, cppFills,
		slices.Concat(cValues, cppValues), slices.Concat(cResults, cppResults), slices.Concat(cInputs, cppInputs), cppConstantQueries,
		needing("!listless", slices.Concat(cRoutes, cppRoutes)), needing("!listless", slices.Concat(cActions, cppActions)),
	},
	names: append(dimension{{name: "using namespace", needs: "!special", slots: slots{"names": "namespace zwords { enum {\n‹$word,›}; }\nusing namespace zwords;"}}}, cNames...),
	reserved: cReserved + " auto bool constexpr decltype false namespace noexcept nullptr private public reinterpret_cast static_assert static_cast std template true typename using" +
		// The names that the library declares, its members too, may not be macros.
		" atomic begin cbegin char_traits compare data decay_t end find length load maybe_unused memory_order_acquire memory_order_release nullopt optional" +
		" remove_reference_t second size store string_view type_traits u16string_view wstring_view char16_t wchar_t",
	quick: 120,
	// The library's headers take long to read, so all programs are one unit, each in a namespace.
	driver: cProbe + "-- main.cpp --\n" + cppIncludes + `#include <stddef.h>
#include <stdint.h>
#include "probe.inc"
// The queries have no character past U+07FF.
template <class Char> std::basic_string<Char> probe_decode(const char *s) {
	std::basic_string<Char> text;
	for (; *s; s++) {
		int unit = *s & 0xff;
		if (unit > 0x7f) unit = (unit & 0x1f) << 6 | (*++s & 0x3f);
		text += Char(unit);
	}
	return text;
}
«namespace $program {
#include "$program/list.cpp"
}
$undefine»
int main() {
«probe_start("$program"); $program::$program_run();»
}`,
	build:    "g++ -std=c++17 -pipe" + strictC + "$twin -o main main.cpp",
	run:      "./main",
	twinFlag: "-DTWIN",
}

// cppContainer gives the slots for a container, whose rows have an index.
func cppContainer(kind, row, dotKey, index string) slots {
	return slots{
		"declaration": "$storage $const " + kind + " $name = {«${if}" + row + ",$endif»};", "dotKey": dotKey, "index": index, "thisRow": "zrow", "dotValue": ".second", "newRow": "$newKey",
		"dump": "{ int zi = 0; for (const auto &zrow : $L) { probe_row(std::string(zrow$dotKey).c_str(), $expected); zi++; } }",
	}
}

var cppShapes = dimension{
	{name: "std::array", gives: "container sequence words positioned", slots: cppContainer("std::array<std::string_view, $count>", "$key", "", "zi")},
	{name: "deduced std::array", gives: "container sequence words counted", slots: cppContainer("std::array", "std::string_view($key)", "", "zi")},
	{name: "vector", gives: "container sequence words vector", slots: cppContainer("std::vector<std::string>", "$key", "", "zi")},
	{name: "vector of pairs", gives: "container sequence pairs vector valued", slots: with(cppContainer("std::vector<std::pair<std::string, $payloadType>>", "{$key, $payload}", ".first", "zi"), slots{"newRow": "{$newKey, $newValue}"})},
	{name: "set", gives: "container tree", slots: cppContainer("std::set<std::string>", "$key", "", "$asWritten")},
	{name: "map", gives: "container tree map valued", slots: with(cppContainer("std::map<std::string, $payloadType>", "{$key, $payload}", ".first", "$asWritten"), slots{"newRow": "{$newKey, $newValue}"})},
	{name: "constexpr constants", gives: "container sequence words vector", slots: with(cppContainer("std::vector<std::string_view>", "zwords_of::zk$id", "", "zi"),
		slots{"head": "namespace zwords_of {«constexpr std::string_view zk$id = $key;»}"})},
}

var cppScopes = dimension{
	{name: "namespace", needs: "!macro !filled !enum", gives: "global", slots: slots{"L": "zspace::$name", "owner": "zspace::", "scope": "namespace zspace {\n$guarded\n}\n\n$run {\n$body\n}"}},
	{name: "unnamed namespace", gives: "global", slots: slots{"scope": "namespace {\n$guarded\n}\n\n$run {\n$body\n}"}},
	{name: "class", needs: "!macro !filled !enum", slots: slots{"storage": "static inline", "L": "zowner::$name", "owner": "zowner::", "scope": "struct zowner {\n$guarded\n};\n\n$run {\n$body\n}"}},
	{name: "inner class", needs: "!macro !filled !enum", slots: slots{"storage": "static inline",
		"scope": "struct zouter {\nclass zowner {\n$guarded\npublic:\nstatic void zrun() {\n$body\n}\n};\n};\n\n$run { zouter::zowner::zrun(); }"}},
	{name: "method", needs: "!macro !enum", gives: "uncounted copied", slots: slots{"scope": "struct zowner {\nvoid zrun() const {\n$guarded\n$body\n}\n};\n\n$run { zowner().zrun(); }"}},
	{name: "lambda", needs: "!macro !enum", gives: "uncounted copied", slots: slots{"scope": "$run {\n[] {\n$guarded\n$body\n}();\n}"}},
}

var cppRoutes = dimension{
	{name: "through a reference", needs: "!macro", slots: slots{"T": "zalias", "use": "auto &zalias = $L;\n(void)zalias;\n$action"}},
	{name: "through a pointer to it", needs: "container", slots: slots{"T": "(*zalias)", "use": "auto *zalias = &$L;\n(void)zalias;\n$action"}},
	{name: "in a template", needs: "!macro", slots: slots{"T": "zparam", "use": "zhelper($L);", "prototypes": "template <class ZList> void zhelper(ZList &zparam) {\n(void)zparam;\n$action\n}"}},
	{name: "in a lambda", needs: "container", slots: slots{"T": "zparam", "use": "auto zhelper = [](auto &zparam) {\n(void)zparam;\n$action\n};\nzhelper($L);"}},
}

var cppActions = dimension{
	harmless("size", "container", "if ($T.size() == 0) abort();"),
	harmless("count", "words", "if (std::count($T.begin(), $T.end(), $newKey)) abort();"),
	harmless("reverse a copy", "sequence", "auto zcopy = $T; std::reverse(zcopy.begin(), zcopy.end());"),
	harmless("clear a copy", "tree", "auto zcopy = $T; zcopy.clear();"),
	harmless("find", "tree", "if ($T.find($newKey) != $T.end()) abort();"),
	overwrite("write a pair's value", "pairs mutable", "$T[0].second = $newValue;"),
	overwrite("write a map's value", "map mutable", `$T["$lastKey"] = $newValue;`),
	overwrite("write values in a loop", "map mutable", "for (auto &zr : $T) zr.second = $newValue;"),
	overwrite("write a value with at", "map mutable", `$T.at("$lastKey") = $newValue;`),
	overwrite("write a value that was found", "map mutable", `$T.find("$lastKey")->second = $newValue;`),
	overwrite("write values in a binding", "map mutable", "for (auto &[zk, zv] : $T) zv = $newValue;"),
	change("std::sort", "sequence mutable", "std::sort($T.begin(), $T.end());"),
	change("std::reverse", "array mutable", "std::reverse($T, $T + 3);"),
	change("std::swap", "sequence mutable", "std::swap($T[0], $T[1]);"),
	change("write at", "sequence mutable", "$T.at(1)$dotKey = $newKey;"),
	change("write through an iterator", "sequence mutable", "auto zit = $T.begin(); (*zit)$dotKey = $newKey;"),
	change("write keys in a loop", "sequence mutable", "for (auto &zr : $T) zr$dotKey = $newKey;"),
	change("push_back", "vector mutable", "$T.push_back($newRow);"),
	change("insert", "tree mutable", "$T.insert($newRow);"),
	change("erase", "tree mutable", "$T.erase($T.begin());"),
	change("read a missing key", "map mutable", "if ($T[$newKey] == $newValue) abort();"),
}
