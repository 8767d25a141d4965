package programs

import "slices"

var java = language{
	base: part{name: "java", slots: slots{
		"files": `-- Main.java --
package $program;

import java.util.*;
import probe.Probe;
$imports

public class Main {
$types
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
		"dump":        "int zi = 0;\nfor ($element zrow : $all) { Probe.report(zrow$dotKey, $expected); zi++; }",
		"payloadType": "int",
		"boxed":       "Integer",
		"ask":         "for (String zq : Probe.QUERIES) {\n$answer\n}",
		"answer":      "Probe.answer(zq, $result);",
	}},
	dimensions: []dimension{
		slices.Concat(javaShapes, javaStatements, javaEnums, javaSplits), javaFinality, javaScopes, javaFills, javaValues, javaResults, javaInputs,
		needing("!listless", javaRoutes), needing("!listless", javaActions),
	},
	names: dimension{
		{name: "fields", slots: slots{"names": "‹static final String $word = \"\";›"}},
		{name: "classes", slots: slots{"names": "‹static class $word {}›"}},
		{name: "methods", slots: slots{"names": "‹static void $word() {}›"}},
		{name: "static import of an enum", needs: "!special", slots: slots{"+other": "\nenum ZWords {\n‹$word,›}", "imports": "import static $program.Other.ZWords.*;"}},
		listNamedLikeOurs,
	},
	// Every class has Object's methods already, so a user cannot declare those either.
	reserved: `boolean break byte case char class continue default do else false final for if int long new null
		private public return short static switch this true void while getClass hashCode toString`,
	predeclared: "CharSequence Integer Long Math String SuppressWarnings java",
	quick:       200,
	driver: `-- probe/Probe.java --
package probe;

public class Probe {
    public static final String[] QUERIES = {$queries};
    public static void report(Object key, int result) { if (key != null) System.out.println("row\t" + key + "\t" + result); }
    public static final class Thing {}
    public static final Thing NONE = new Thing();
    public static Thing make(String program, int id) { System.out.println("made\t" + program + "\t" + id); return new Thing(); }
    private static final java.util.Map<Object, Integer> NUMBERS = new java.util.HashMap<>();
    public static int number(Object value, Object miss) { return java.util.Objects.equals(value, miss) ? -1 : NUMBERS.computeIfAbsent(value, v -> NUMBERS.size()); }
    public static byte[] bytes(String text) { return text.getBytes(java.nio.charset.StandardCharsets.UTF_8); }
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

const javaEntry = "static class ZEntry {\nString zword, zhelp;\n$payloadType zvalue;\nZEntry($parameters) { zword = zw; zhelp = zh; zvalue = zn; }\n}\n"

// javaRows gives the slots for an array of objects.
func javaRows(parameters, arguments, field string) slots {
	return slots{"head": javaEntry, "parameters": parameters, "element": "ZEntry", "row": "new ZEntry(" + arguments + ")", "field": field, "dotKey": ".zword", "valueOption": " value=3"}
}

// javaUnordered gives the slots for a set or a map.
func javaUnordered(kind, value, keys string) slots {
	return slots{"type": kind, "value": value, "all": "$L" + keys, "index": "$asWritten", "rowValue": "$L.get(zrow)"}
}

var javaShapes = dimension{
	{name: "array", gives: "array strings"},
	{name: "new array", gives: "array strings", slots: slots{"value": "new String[] {«$key,»}"}},
	{name: "table of strings", gives: "array table valued plain", slots: slots{"dotValue": "[1]", "none": `"none"`, "element": "String[]", "row": "{$key, $help}", "dotKey": "[0]"}},
	{name: "key first", gives: "array rows valued", slots: javaRows("String zw, String zh, $payloadType zn", "$key, $help, $payload", "1")},
	{name: "key second", gives: "array rows valued", slots: with(javaRows("$payloadType zn, String zw, String zh", "$payload, $key, $help", "2"), slots{"valueOption": " value=1"})},
	{name: "help first", gives: "array rows valued", slots: with(javaRows("String zh, String zw, $payloadType zn", "$help, $key, $payload", "2"), slots{"+options": " field=2"})},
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
	{name: "Map.of", gives: "map valued", slots: javaUnordered("Map<String, $boxed>", "Map.of(«$key, $payload$comma»)", ".keySet()")},
	{name: "Map.ofEntries", gives: "map valued", slots: javaUnordered("Map<String, $boxed>", "Map.ofEntries(«Map.entry($key, $payload)$comma»)", ".keySet()")},
}

var javaFinality = dimension{
	{name: "final", slots: slots{"final": "final"}},
	{name: "not final", gives: "variable", slots: slots{"final": ""}},
}

var javaScopes = dimension{
	{name: "class", gives: "field", slots: slots{"scope": "$above\n$list\n\n$run {\n$body\n}"}},
	{name: "nested class", needs: "!enum", gives: "field", slots: slots{"L": "ZOwner.$name", "owner": "ZOwner.", "scope": "$above\nstatic class ZOwner {\n$list\n}\n\n$run {\n$body\n}"}},
	{name: "enum", needs: "!enum", gives: "field", slots: slots{"L": "ZOwner.$name", "owner": "ZOwner.", "scope": "$above\nenum ZOwner {\nZONE;\n$list\n}\n\n$run {\n$body\n}"}},
	{name: "interface", needs: "!variable !filled !enum", gives: "field", slots: slots{"modifiers": "", "L": "ZOwner.$name", "owner": "ZOwner.", "scope": "$above\ninterface ZOwner {\n$list\n}\n\n$run {\n$body\n}"}},
	{name: "inner class", needs: "!enum", gives: "instance copied", slots: slots{"static": "", "L": "this.$name", "scope": "class ZOwner {\n$list\n\nvoid zrun() {\n$body\n}\n}\n\n$run { new Main().new ZOwner().zrun(); }"}},
	{name: "output", gives: "field output copied onlyLiterals", slots: slots{"+options": " output=Table.java", "owner": "Table.", "scope": "$above\n$list\n\n$run {\n$body\n}"}},
	{name: "method", needs: "!enum", gives: "local copied", slots: slots{"static": "", "scope": "$run {\n$list\n$body\n}"}},
	{name: "lambda", needs: "!enum", gives: "local copied", slots: slots{"static": "", "scope": "$run {\nRunnable zrun = () -> {\n$list\n$body\n};\nzrun.run();\n}"}},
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
	overwrite("write a value", "rows", "$T[0].zvalue = $newValue;"),
	overwrite("write the help", "table", "$T[0][1] = $newKey;"),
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
	change("remove", "hashed", `$T.remove("$firstKey");`),
	change("put", "hashed map", "$T.put($newKey, $newValue);"),
	change("putIfAbsent", "hashed map", "$T.putIfAbsent($newKey, $newValue);"),
	change("remove through a view", "hashed map", `$T.keySet().remove("$firstKey");`),
	overwrite("put a value", "hashed map", `$T.put("$firstKey", $newValue);`),
	overwrite("replace all values", "hashed map", "$T.replaceAll((zk, zv) -> $newValue);"),
	overwrite("set values in a loop", "hashed map", "for (var zr : $T.entrySet()) zr.setValue($newValue);"),
}
