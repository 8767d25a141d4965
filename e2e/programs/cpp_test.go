package programs

import "slices"

const cppIncludes = `#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>
`

var cpp = language{
	base: part{name: "cpp", slots: with(cSlots, slots{"files": `-- list.cpp --
` + cppIncludes + `#include "../probe.h"
#include "other.h"
using zstring = const char *;
$head
$names
$prototypes
$scope
$helpers
-- other.h --
// Part of $program.
$other`})},
	dimensions: []dimension{
		slices.Concat(cShapes, cppShapes, cppShapes), // twice, as there are fewer
		cConstness, slices.Concat(cScopes, cppScopes), cConditions, cTwinMacros,
		slices.Concat(cRoutes, cppRoutes), slices.Concat(cActions, cppActions),
	},
	names:    append(dimension{{name: "using namespace", slots: slots{"names": "namespace zwords { enum {\n‹$word,›}; }\nusing namespace zwords;"}}}, cNames...),
	reserved: cReserved + " auto bool constexpr decltype false namespace noexcept nullptr private public reinterpret_cast static_assert static_cast std template true typename using",
	quick:    120,
	// The library's headers take long to read, so all programs are one unit, each in a namespace.
	driver: cProbe + "-- main.cpp --\n" + cppIncludes + `#include <stddef.h>
#include <stdint.h>
#include "probe.inc"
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

// cppContainer gives the slots for a container, whose rows are reported with a result.
func cppContainer(kind, row, dotKey, result string) slots {
	return slots{
		"declaration": "$storage $const " + kind + " $name = {«" + row + ",»};", "dotKey": dotKey, "newRow": "$newKey",
		"dump": "{ int zi = 0; for (const auto &zrow : $L) { probe_row(std::string(zrow$dotKey).c_str(), " + result + "); zi++; } }",
	}
}

var cppShapes = dimension{
	{name: "std::array", gives: "container sequence words", slots: cppContainer("std::array<std::string_view, $count>", "$key", "", "zi")},
	{name: "deduced std::array", gives: "container sequence words counted", slots: cppContainer("std::array", "std::string_view($key)", "", "zi")},
	{name: "vector", gives: "container sequence words vector", slots: cppContainer("std::vector<std::string>", "$key", "", "zi")},
	{name: "vector of pairs", gives: "container sequence pairs vector", slots: with(cppContainer("std::vector<std::pair<std::string, std::string>>", "{$key, $help}", ".first", "zi"), slots{"newRow": "{$newKey, $newKey}"})},
	{name: "set", gives: "container tree", slots: cppContainer("std::set<std::string>", "$key", "", "$asWritten")},
	{name: "map", gives: "container tree map", slots: with(cppContainer("std::map<std::string, std::string>", "{$key, $help}", ".first", "$asWritten"), slots{"newRow": "{$newKey, $newKey}"})},
	{name: "constexpr constants", gives: "container sequence words vector", slots: with(cppContainer("std::vector<std::string_view>", "zwords_of::zk$id", "", "zi"),
		slots{"head": "namespace zwords_of {«constexpr std::string_view zk$id = $key;»}"})},
}

var cppScopes = dimension{
	{name: "namespace", needs: "!macro", gives: "global", slots: slots{"L": "zspace::$name", "lookup": "zspace::seek", "scope": "namespace zspace {\n$guarded\n}\n\n$run {\n$body\n}"}},
	{name: "unnamed namespace", gives: "global", slots: slots{"scope": "namespace {\n$guarded\n}\n\n$run {\n$body\n}"}},
	{name: "class", needs: "!macro", slots: slots{"storage": "static inline", "L": "zowner::$name", "lookup": "zowner::seek", "scope": "struct zowner {\n$guarded\n};\n\n$run {\n$body\n}"}},
	{name: "inner class", needs: "!macro", slots: slots{"storage": "static inline",
		"scope": "struct zouter {\nclass zowner {\n$guarded\npublic:\nstatic void zrun() {\n$body\n}\n};\n};\n\n$run { zouter::zowner::zrun(); }"}},
	{name: "method", needs: "!macro", gives: "uncounted", slots: slots{"scope": "struct zowner {\nvoid zrun() const {\n$guarded\n$body\n}\n};\n\n$run { zowner().zrun(); }"}},
	{name: "lambda", needs: "!macro", gives: "uncounted", slots: slots{"scope": "$run {\n[] {\n$guarded\n$body\n}();\n}"}},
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
	harmless("write a pair's value", "pairs mutable", "$T[0].second = $newKey;"),
	harmless("write a map's value", "map mutable", `$T["$lastKey"] = $newKey;`),
	harmless("write values in a loop", "map mutable", "for (auto &zr : $T) zr.second = $newKey;"),
	change("std::sort", "sequence mutable", "std::sort($T.begin(), $T.end());"),
	change("std::reverse", "array mutable", "std::reverse($T, $T + 3);"),
	change("std::swap", "sequence mutable", "std::swap($T[0], $T[1]);"),
	change("write at", "sequence mutable", "$T.at(1)$dotKey = $newKey;"),
	change("write through an iterator", "sequence mutable", "auto zit = $T.begin(); (*zit)$dotKey = $newKey;"),
	change("write keys in a loop", "sequence mutable", "for (auto &zr : $T) zr$dotKey = $newKey;"),
	change("push_back", "vector mutable", "$T.push_back($newRow);"),
	change("insert", "tree mutable", "$T.insert($newRow);"),
	change("erase", "tree mutable", "$T.erase($T.begin());"),
	change("read a missing key", "map mutable", "if (!$T[$newKey].empty()) abort();"),
}
