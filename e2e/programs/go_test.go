package programs

import "slices"

var golang = language{
	base: part{name: "go", slots: slots{
		"files": `-- list.go --
package $program

import (
	"maps"
	"slices"
	"sort"
	$imports

	"example.com/test/probe"
)

var _, _, _ = maps.Clone[map[int]int], slices.Sort[[]int], sort.Ints
$types
$head
$names
$above
$scope
$helpers
-- other.go --
package $program
$other`,
		"imports":     "",
		"declaration": "var $name = $value",
		"value":       "[]$element{«$row,»}",
		"element":     "string",
		"row":         "$key",
		"newRow":      "$newKey",
		"dotKey":      "",
		"view":        "$L[:]", // shares the list's rows
		"viewType":    "[]$element",
		"dump":        "for zi, zrow := range $all {\n_, _ = zi, zrow\nprobe.Row($rowKey, $expected)\n}",
		"rowKey":      "string(zrow$dotKey)",
		"payloadType": "int",
		"ask":         "for _, zq := range probe.Queries {\n$answer\n}",
		"answer":      "zr, zok := $call\nprobe.Answer(zq, zr, zok)",
	}},
	dimensions: []dimension{
		slices.Concat(goShapes, goStatements, goEnums, goSplits), goScopes, goFills, goValues, goResults, goInputs,
		needing("!listless", goRoutes), needing("!listless", goActions),
	},
	names: dimension{
		{name: "variables", slots: slots{"names": "‹var $word = 7›"}},
		{name: "constants", slots: slots{"names": "const (\n‹$word = iota›)"}},
		{name: "types", slots: slots{"names": "‹type $word struct{}›"}},
		{name: "functions of another file", needs: "!special", slots: slots{"+other": "\n‹func $word() {}›"}},
		listNamedLikeOurs,
	},
	reserved:    "break case const continue default else for func goto if import range return struct switch type var",
	predeclared: "bool byte copy false int int8 int16 int32 int64 len max min nil string true uint uint8 uint16 uint32 uint64",
	quick:       100,
	driver: `-- go.mod --
module example.com/test

go 1.22
-- probe/probe.go --
package probe

import "fmt"

var Queries = []string{$queries}

func Row(key string, result int) { fmt.Printf("row\t%s\t%d\n", key, result) }

type Object struct{ _ int }

var None = new(Object)

func Make(program string, id int) *Object {
	fmt.Printf("made\t%s\t%d\n", program, id)
	return new(Object)
}

var numbers = map[any]int{}

func Number(value any) int {
	if numbers[value] == 0 {
		numbers[value] = len(numbers) + 1
	}
	return numbers[value]
}

func Answer(query string, result int, found bool) {
	if found {
		fmt.Printf("hit\t%s\t%d\n", query, result)
	}
}
-- main.go --
package main

import "fmt"
«import "example.com/test/$program"»
func main() {
«fmt.Println("program\t$program"); $program.Run()»
}`,
	build: "go build -ldflags=-w -o main .",
	run:   "./main",
}

// goRows gives the slots for a slice of structs.
func goRows(fields, row, field string) slots {
	return slots{"head": "type zentry struct {" + fields + "}", "element": "zentry", "row": row, "field": field, "dotKey": ".zword", "valueOption": " value=3", "newRow": "zentry{zword: $newKey}"}
}

// goMap gives the slots for a map, whose lookup gives its values.
func goMap(element, value string) slots {
	return slots{
		"element": element, "value": "map[string]$element{«$key: " + value + ",»}", "view": "$L", "viewType": "map[string]$element",
		"rowKey": "zi", "index": "$asWritten", "dotValue": "", "indexOption": " returns=index", "valueOption": "",
	}
}

var goShapes = dimension{
	{name: "slice", gives: "indexed slice strings"},
	{name: "array", gives: "indexed strings counted", slots: slots{"value": "[...]string{«$key,»}"}},
	{name: "bytes", gives: "indexed slice", slots: slots{"element": "[]byte", "row": "[]byte($key)", "newRow": "[]byte($newKey)"}},
	{name: "key first", gives: "indexed slice rows valued", slots: goRows("zword, zhelp string; zvalue $payloadType", "{$key, $help, $payload}", "1")},
	{name: "key second", gives: "indexed slice rows valued", slots: with(goRows("zvalue $payloadType; zword, zhelp string", "{$payload, $key, $help}", "2"), slots{"valueOption": " value=1"})},
	{name: "named fields", gives: "indexed slice rows valued", slots: goRows("zword, zhelp string; zvalue $payloadType", "{zword: $key, zhelp: $help, zvalue: $payload}", "1")},
	{name: "help first", gives: "indexed slice rows valued", slots: with(goRows("zhelp, zword string; zvalue $payloadType", "{$help, $key, $payload}", "2"), slots{"+options": " field=2"})},
	{name: "type of another file", gives: "indexed slice rows doubtful", slots: with(goRows("", "{zt$id, $key, $help}", "2"),
		slots{"head": "", "other": "type zentry struct{ zvalue int; zword, zhelp string }«const zt$id = $id»"})},
	{name: "keys of another file beside help", gives: "indexed slice rows doubtful", slots: with(goRows("zword, zhelp string; zvalue int", "{zk$id, $help, $id}", "1"),
		slots{"other": "«const zk$id = $key»"})},
	{name: "constants", gives: "indexed slice strings", slots: slots{"head": "const («zk$id = $key»)", "row": "zk$id"}},
	{name: "constants of another file", gives: "indexed slice strings doubtful", slots: slots{"other": "«const zk$id = $key»", "row": "zk$id"}},
	{name: "variables as keys", gives: "indexed slice strings doubtful", slots: slots{"head": "«var zk$id = $key»", "row": "zk$id"}},
	{name: "joined", gives: "prefixed indexed slice strings", slots: slots{"head": `const zprefix = "x_"`, "row": "zprefix + $key"}},
	{name: "keyed array", gives: "indexed strings", slots: slots{"head": "const («zt$id = $id»)", "value": "[...]string{«zt$id: $key,»}"}},
	{name: "from and to", gives: "indexed slice strings", slots: slots{"value": `[]string{"<begin>",«$key,»"<end>"}`, "+options": fromTo}},
	{name: "map", gives: "map valued", slots: goMap("$payloadType", "$payload")},
	{name: "map of constants", gives: "map valued", slots: with(goMap("$payloadType", "$payload"), slots{"head": "const («zk$id = $key»)", "value": "map[string]$element{«zk$id: $payload,»}"})},
	{name: "map of structs", gives: "map structs valued plain", slots: with(goMap("zentry", "{$help, $id}"),
		slots{"head": "type zentry struct{ zhelp string; zvalue int }\n\nvar znone zentry", "none": "znone"})},
}

var goScopes = dimension{
	{name: "top level", gives: "global", slots: slots{"scope": "$list\n\nfunc Run() {\n$body\n}"}},
	{name: "below its use", gives: "global", slots: slots{"scope": "func Run() {\n$body\n}\n\n$list"}},
	{name: "var group", needs: "!filled !listless", gives: "global", slots: slots{"declaration": "$name = $value", "scope": "var (\n$list\nzafter = 1\n)\n\nfunc Run() {\n$body\n}"}},
	{name: "output", gives: "global uncounted", slots: slots{"+options": " output=table.go", "scope": "$list\n\nfunc Run() {\n$body\n}"}},
	{name: "function", needs: "!structs !listless", gives: "uncounted copied", slots: slots{"declaration": "$name := $value", "scope": "func Run() {\n$list\n$body\n}"}},
	{name: "method", needs: "!structs !listless", gives: "uncounted copied", slots: slots{"scope": "type zowner struct{}\n\nfunc (zowner) zrun() {\n$list\n$body\n}\n\nfunc Run() { zowner{}.zrun() }"}},
	{name: "closure", needs: "!structs !listless", gives: "uncounted copied", slots: slots{"scope": "var Run = func() {\nfunc() {\n$list\n$body\n}()\n}"}},
}

var goRoutes = dimension{
	{name: "directly", gives: "itself"},
	{name: "in a closure", gives: "itself", slots: slots{"use": "func() {\n$action\n}()"}},
	{name: "above the list", needs: "global", gives: "itself", slots: slots{"above": "func init() {\n$action\n}", "use": ""}},
	{name: "through an alias", slots: slots{"T": "zalias", "use": "zalias := $view\n_ = zalias\n$action"}},
	{name: "through a pointer", gives: "itself", slots: slots{"T": "(*zpointer)", "use": "zpointer := &$L\n_ = zpointer\n$action"}},
	{name: "in a helper", slots: slots{"T": "zparam", "use": "zhelper($view)", "helpers": "func zhelper(zparam $viewType) {\n$action\n}"}},
	{name: "in a helper's helper", slots: slots{"T": "zinner", "use": "zhelper($view)",
		"helpers": "func zhelper(zparam $viewType) { zdeeper(0, zparam) }\n\nfunc zdeeper(_ int, zinner $viewType) {\n$action\n}"}},
}

var goActions = dimension{
	{name: "nothing"},
	harmless("read", "indexed", "zfirst := $T[0]\n_ = zfirst"),
	harmless("search", "strings", `_ = slices.Contains($T[:], "if")`),
	harmless("sort a clone", "indexed", "zcopy := slices.Clone($T[:])\nslices.Reverse(zcopy)"),
	harmless("sort an appended copy", "strings", "zcopy := append([]string(nil), $T[:]...)\nsort.Strings(zcopy)"),
	harmless("copy out", "indexed", "zcopy := make($viewType, 2)\ncopy(zcopy, $T[:])\nzcopy[0] = zcopy[1]"),
	harmless("shadow", "", "{\n$name := []int{2, 1}\nsort.Ints($name)\n$name[0] = 3\n}"),
	harmless("field of the same name", "", "var zs struct{ $name []int }\nzs.$name = append(zs.$name, 1)"),
	overwrite("write a value", "rows", "$T[0].zvalue = $newValue"),
	harmless("write to a copy of a row", "rows", "for _, zr := range $T {\nzr.zword = $newKey\n_ = zr\n}"),
	harmless("read a map", "map", `_ = $T["if"]`),
	harmless("clear a clone", "map", "zcopy := maps.Clone($T)\nclear(zcopy)"),
	change("sort", "strings", "sort.Strings($T[:])"),
	change("sort by an interface", "strings", "sort.Sort(sort.Reverse(sort.StringSlice($T[:])))"),
	change("reverse", "indexed", "slices.Reverse($T[:])"),
	change("swap", "indexed", "$T[1], $T[2] = $T[2], $T[1]"),
	change("write a row", "indexed", "$T[1] = $newRow"),
	change("write a key", "rows", "$T[1].zword = $newKey"),
	change("write through a row's pointer", "rows", "zp := &$T[1]\nzp.zword = $newKey"),
	change("copy in", "indexed", "copy($T[1:], $viewType{$newRow})"),
	change("append", "slice itself", "$T = append($T, $newRow)"),
	change("append over", "indexed", "_ = append($T[:1], $newRow)"),
	change("assign", "slice itself", "$T = $T[2:]"),
	change("insert", "map", `$T[$newKey] = $T["$firstKey"]`),
	change("delete", "map", `delete($T, "$firstKey")`),
	overwrite("count up", "map number", `$T["$firstKey"]++`),
	overwrite("write a map's value", "map !structs", `$T["$firstKey"] = $newValue`),
	change("copy into a map", "map !structs", "maps.Copy($T, $viewType{$newKey: $newValue})"),
}
