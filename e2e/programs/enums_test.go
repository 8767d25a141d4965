package programs

// An enum is "listless": there is no list for an action to use, and the program
// dumps a mirror of it. A member is its own value.
const enumTraits = "enum listless valued plain"

// bareEnum returns an enum whose keys are the names of its members.
func bareEnum(code slots) part {
	return part{name: "bare enum", gives: enumTraits, slots: with(code, slots{"+options": " bare"}), rewrite: memberNames}
}

var goEnums = dimension{
	{name: "const block", gives: enumTraits, slots: slots{
		"head": "type zkind string\n\nconst znone zkind = \"none\"", "declaration": "const («zk$id zkind = $key»)", "all": "[]zkind{«zk$id,»}", "dotValue": "", "none": "znone"}},
	bareEnum(slots{
		"head": "type zkind int\n\ntype zentry struct{ zword string; zvalue zkind }", "declaration": "const (\n_ zkind = iota«$bareKey»)",
		"all": "[]zentry{«{$key, $bareKey},»}", "dotKey": ".zword"}),
}

// cMirror gives the slots for a mirror with a key and a value in each row.
func cMirror(valueType, rows string) slots {
	return slots{"mirror": "const struct { zstring zword; " + valueType + " zvalue; } zall[] = {" + rows + "};", "all": "zall", "dotKey": ".zword"}
}

var cEnums = dimension{
	bareEnum(with(cMirror("zkind", "«{$key, $bareKey},»"), slots{"declaration": "typedef enum {«$bareKey = $id + 10,»} zkind;", "none": "(zkind)0"})),
}

var cppEnums = dimension{
	bareEnum(with(cMirror("ZKind", "«{$key, ZKind::$bareKey},»"), slots{"declaration": "enum class ZKind : char {«$bareKey = $id + 10,»};", "none": "ZKind()"})),
}

var rustEnums = dimension{
	{name: "bare enum", gives: enumTraits + " declared", rewrite: memberNames, slots: slots{
		"+options": ` bare to="$lastKey"`, "none": "ZKind::ZNone",
		"declaration": "#[allow(nonstandard_style, dead_code)]\n#[derive(Clone, Copy)]\npub enum ZKind {«$bareKey = $id + 10,»ZNone = 99}", "all": "[«($key, ZKind::$bareKey),»]", "dotKey": ".0", "dotValue": ".1"}},
}

// The lookup is a member of an enum that has other members than its constants.
var javaEnums = dimension{
	{name: "enum with strings", gives: enumTraits, slots: slots{
		"declaration": "enum ZKind {«ZK$id($id, $key)$comma»;\nfinal String zword;\nZKind(int zn, String zw) { zword = zw; }\n}",
		"owner":       "ZKind.", "element": "ZKind", "all": "ZKind.values()", "dotKey": ".zword", "dotValue": "", "none": "null"}},
	{name: "enum with a column of values", gives: "enum listless valued copied", slots: slots{
		"declaration": "enum ZWord {«ZK$id($key, $payload)$comma»;\nfinal String zword;\nfinal $payloadType zvalue;\nZWord(String zw, $payloadType zv) { zword = zw; zvalue = zv; }\n}",
		"owner":       "ZWord.", "element": "ZWord", "all": "ZWord.values()", "dotKey": ".zword", "valueOption": " value=2"}},
	bareEnum(slots{"declaration": "enum ZKind {«$bareKey,»}", "element": "ZKind", "all": "ZKind.values()", "dotKey": ".name()", "dotValue": "", "none": "null"}),
}

var typescriptEnums = dimension{
	{name: "string enum", gives: enumTraits, slots: slots{"declaration": "enum ZKind {«ZK$id = $key,»}", "all": "Object.values(ZKind)", "dotValue": "", "none": "znone", "head": `export const znone = "none" as ZKind;`}},
	{name: "const enum", gives: enumTraits, slots: slots{"declaration": "const enum ZKind {«ZK$id = $key,»}", "all": "[«ZKind.ZK$id,»]", "dotValue": "", "none": "znone", "head": `export const znone = "none" as ZKind;`}},
	bareEnum(slots{"declaration": "enum ZKind {«$bareKey = $id + 10,»}", "all": "[«[$key, ZKind.$bareKey],»]", "dotKey": "[0]", "dotValue": "[1]", "none": "znone", "head": "export const znone = Number(0) as ZKind;"}),
}
