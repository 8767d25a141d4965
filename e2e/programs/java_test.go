package programs

var java = language{
	base: part{name: "java", slots: slots{
		"files": `-- Main.java --
package $program;

import java.util.*;
import probe.Probe;
$imports

public class Main {
$head
$names
$scope
$helpers
}
-- Other.java --
package $program;

class Other {
$other
}`,
		"imports":     "",
		"declaration": "$modifiers $type $name = $value;",
		"modifiers":   "$static $final",
		"static":      "static",
		"type":        "$element[]",
		"element":     "String",
		"value":       "{«$row,»}",
		"row":         "$key",
		"newRow":      "$newKey",
		"dotKey":      "",
		"run":         "public static void run()",
		"dump":        "int zi = 0;\nfor ($element zrow : $L) Probe.report(zrow$dotKey, zi++);",
		"ask":         "for (String zq : Probe.QUERIES) Probe.answer(zq, $result);",
		"result":      "$lookup(zq)",
	}},
	dimensions: []dimension{javaShapes, javaFinality, javaScopes, javaRoutes, javaActions},
	names: dimension{
		{name: "fields", slots: slots{"names": "‹static final String $word = \"\";›"}},
		{name: "classes", slots: slots{"names": "‹static class $word {}›"}},
		{name: "methods", slots: slots{"names": "‹static void $word() {}›"}},
		{name: "static import of an enum", needs: "!special", slots: slots{"+other": "\nenum ZWords {\n‹$word,›}", "imports": "import static $program.Other.ZWords.*;"}},
		listNamedLikeOurs,
	},
	reserved:    "boolean break byte case char class continue default do else false final for if int long new null private public return short static switch this true void while",
	predeclared: "CharSequence Integer Long Math String SuppressWarnings java",
	quick:       200,
	driver: `-- probe/Probe.java --
package probe;

public class Probe {
    public static final String[] QUERIES = {$queries};
    public static void report(Object key, int result) { if (key != null) System.out.println("row\t" + key + "\t" + result); }
    public static void answer(String query, int result) { if (result != -1) System.out.println("hit\t" + query + "\t" + result); }
}
-- Driver.java --
public class Driver {
    public static void main(String[] args) {
«System.out.println("program\t$program"); $program.Main.run();»
    }
}`,
	// Java 11 allows no static member in an inner class.
	build: "javac -J-XX:TieredStopAtLevel=1 --release 11 -encoding utf8 -Xlint:all -Werror -d classes Driver.java",
	run:   "java -Dfile.encoding=UTF-8 -Dstdout.encoding=UTF-8 -cp classes Driver",
}

const javaEntry = "static class ZEntry {\nString zword, zhelp;\nint znumber;\nZEntry($parameters) { zword = zw; zhelp = zh; znumber = zn; }\n}\n"

// javaRows gives the slots for an array of objects.
func javaRows(parameters, arguments, field string) slots {
	return slots{"head": javaEntry, "parameters": parameters, "element": "ZEntry", "row": "new ZEntry(" + arguments + ")", "field": field, "dotKey": ".zword"}
}

// javaUnordered gives the slots for a set or a map.
func javaUnordered(kind, value, keys string) slots {
	return slots{"type": kind, "value": value, "dump": "for (String zk : $L" + keys + ") Probe.report(zk, $asWritten);"}
}

var javaShapes = dimension{
	{name: "array", gives: "array strings"},
	{name: "new array", gives: "array strings", slots: slots{"value": "new String[] {«$key,»}"}},
	{name: "table of strings", gives: "array table", slots: slots{"element": "String[]", "row": "{$key, $help}", "dotKey": "[0]"}},
	{name: "key first", gives: "array rows", slots: javaRows("String zw, String zh, int zn", "$key, $help, $id", "1")},
	{name: "key second", gives: "array rows", slots: javaRows("int zn, String zw, String zh", "$id, $key, $help", "2")},
	{name: "help first", gives: "array rows", slots: with(javaRows("String zh, String zw, int zn", "$help, $key, $id", "2"), slots{"+options": " field=2"})},
	{name: "numbers of another file", gives: "array rows doubtful", slots: with(javaRows("int zn, String zw, String zh", "Other.ZT$id, $key, $help", "2"), slots{"other": "«static final int ZT$id = $id;»"})},
	{name: "keys of another file beside help", gives: "array rows doubtful", slots: with(javaRows("String zw, String zh, int zn", "Other.ZK$id, $help, $id", "1"), slots{"other": "«static final String ZK$id = $key;»"})},
	{name: "constants", gives: "array strings", slots: slots{"head": "«static final String ZK$id = $key;»", "row": "ZK$id"}},
	{name: "constants of an inner class", gives: "array strings", slots: slots{"head": "«static final String ZK$id = $help;»interface ZKeys {«String ZK$id = $key;»}", "row": "ZKeys.ZK$id"}},
	{name: "constants of another file", gives: "array strings doubtful", slots: slots{"head": "«static final String ZK$id = $help;»", "other": "«static final String ZK$id = $key;»", "row": "Other.ZK$id"}},
	{name: "from and to", gives: "array strings", slots: slots{"value": `{"<begin>",«$key,»"<end>"}`, "+options": fromTo}},
	{name: "List.of", gives: "collection", slots: slots{"type": "List<String>", "value": "List.of(«$key$comma»)"}},
	{name: "Arrays.asList", gives: "collection list", slots: slots{"type": "List<String>", "value": "Arrays.asList(«$key$comma»)"}},
	{name: "ArrayList", gives: "collection list growing doubtful", slots: slots{"type": "List<String>", "value": "new ArrayList<>(List.of(«$key$comma»))"}},
	{name: "Set.of", gives: "collection", slots: javaUnordered("Set<String>", "Set.of(«$key$comma»)", "")},
	{name: "Map.of", gives: "map", slots: javaUnordered("Map<String, String>", "Map.of(«$key, $help$comma»)", ".keySet()")},
	{name: "Map.ofEntries", gives: "map", slots: javaUnordered("Map<String, Integer>", "Map.ofEntries(«Map.entry($key, $id)$comma»)", ".keySet()")},
}

var javaFinality = dimension{
	{name: "final", slots: slots{"final": "final"}},
	{name: "not final", gives: "variable", slots: slots{"final": ""}},
}

var javaScopes = dimension{
	{name: "class", gives: "field", slots: slots{"scope": "$above\n$list\n\n$run {\n$body\n}"}},
	{name: "nested class", gives: "field", slots: slots{"L": "ZOwner.$name", "lookup": "ZOwner.seek", "scope": "$above\nstatic class ZOwner {\n$list\n}\n\n$run {\n$body\n}"}},
	{name: "enum", gives: "field", slots: slots{"L": "ZOwner.$name", "lookup": "ZOwner.seek", "scope": "$above\nenum ZOwner {\nZONE;\n$list\n}\n\n$run {\n$body\n}"}},
	{name: "interface", needs: "!variable", gives: "field", slots: slots{"modifiers": "", "L": "ZOwner.$name", "lookup": "ZOwner.seek", "scope": "$above\ninterface ZOwner {\n$list\n}\n\n$run {\n$body\n}"}},
	{name: "inner class", slots: slots{"static": "", "L": "this.$name", "scope": "class ZOwner {\n$list\n\nvoid zrun() {\n$body\n}\n}\n\n$run { new Main().new ZOwner().zrun(); }"}},
	{name: "output", gives: "field", slots: slots{"+options": " output=Table.java", "lookup": "Table.seek", "scope": "$above\n$list\n\n$run {\n$body\n}"}},
	{name: "method", slots: slots{"static": "", "scope": "$run {\n$list\n$body\n}"}},
	{name: "lambda", slots: slots{"static": "", "scope": "$run {\nRunnable zrun = () -> {\n$list\n$body\n};\nzrun.run();\n}"}},
}

var javaRoutes = dimension{
	{name: "directly", gives: "itself"},
	{name: "above the list", needs: "field", gives: "itself", slots: slots{"above": "static void zearly() {\n$action\n}", "use": "zearly();"}},
	{name: "through an alias", slots: slots{"T": "zalias", "use": "var zalias = $L;\n$action"}},
	{name: "in a helper", slots: slots{"T": "zparam", "use": "zhelper($L);", "helpers": "static void zhelper($type zparam) {\n$action\n}"}},
}

var javaActions = dimension{
	{name: "nothing"},
	harmless("read", "array", "Objects.requireNonNull($T[0]);"),
	harmless("size", "!array", "Objects.checkIndex(0, $T.size());"),
	harmless("sort a clone", "strings", "String[] zcopy = $T.clone();\nArrays.sort(zcopy);"),
	harmless("sort a copy", "collection", "List<String> zcopy = new ArrayList<>($T);\nCollections.sort(zcopy);"),
	harmless("sort a stream", "strings", "Arrays.stream($T).sorted().count();"),
	harmless("copy out", "array", "System.arraycopy($T, 0, new Object[2], 0, 2);"),
	harmless("shadow", "field", "{\nint[] $name = {2, 1};\nArrays.sort($name);\n}"),
	harmless("write a value", "rows", "$T[0].znumber = 9;"),
	harmless("write the help", "table", "$T[0][1] = $newKey;"),
	change("sort", "strings", "Arrays.sort($T);"),
	change("reverse a view", "array", "Collections.reverse(Arrays.asList($T));"),
	change("write a key", "array", "$T[1]$dotKey = $newKey;"),
	change("write keys in a loop", "array !strings", "for ($element zr : $T) zr$dotKey = $newKey;"),
	change("copy in", "array", "System.arraycopy($T, 0, $T, 1, 2);"),
	change("assign", "array variable itself", "$T = Arrays.copyOf($T, 2);"),
	change("set", "list", "$T.set(1, $newKey);"),
	change("sort a list", "list", "$T.sort(null);"),
	change("swap", "list", "Collections.swap($T, 0, 1);"),
	change("add", "growing", "$T.add($newKey);"),
}
