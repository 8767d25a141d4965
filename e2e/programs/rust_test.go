package programs

import "slices"

var rust = language{
	base: part{name: "rust", slots: slots{
		"files": `-- mod.rs --
use crate::probe;
mod other;
$types
$head
$names
$above
$scope
$helpers
-- other.rs --
$other`,
		"name":         "ZLIST",
		"rows":         "[«$if$row,»]",
		"length":       "$count",
		"element":      "&'static str",
		"row":          "$key",
		"dotKey":       "",
		"pub":          "",
		"borrow":       "&",
		"run":          "#[allow(unused_mut)]\npub fn run()",
		"dump":         "for (zi, zrow) in $all.iter().enumerate() { let _ = zi; probe::report(&zrow$dotKey, $expected); }",
		"payloadType":  "u8",
		"ifTwin":       "#[cfg(twin)] ",
		"ifNotTwin":    "#[cfg(not(twin))] ",
		"otherwise":    "$ifTwin",
		"endCondition": "",
		"ask":          "for zq in probe::QUERIES { probe::answer(zq, $result); }",
	}},
	dimensions: []dimension{
		slices.Concat(rustShapes, rustMacroForms, rustStatements, rustEnums, rustSplits), rustScopes, needing("!declared", rustBindings), rustConditions, rustRowConditions,
		rustValues, rustResults, rustInputs, needing("!declared", rustRoutes), append(needing("!declared", rustActions), rustMapActions...),
	},
	names: dimension{
		{name: "glob of an enum", slots: slots{"names": rustAnyName + "enum ZWords {\n‹$word,›}\n#[allow(unused_imports)]\nuse ZWords::*;"}},
		{name: "glob of another file", needs: "!special", slots: slots{"+other": "\n‹" + rustAnyName + "pub const $word: u8 = 7;›", "names": "#[allow(unused_imports)]\nuse other::*;"}},
		{name: "statics", slots: slots{"names": "‹" + rustAnyName + "static $word: u8 = 7;›"}},
		{name: "structs", slots: slots{"names": "‹" + rustAnyName + "struct $word;›"}},
	},
	// The primitive types are here because the lookup's signature is made of them.
	reserved: `as break const continue crate else enum false fn for if impl in let loop match mod mut pub return self Self static struct super true type use while
		bool str u8 u16 u32 u64 u128 usize`,
	predeclared: "core",
	quick:       120,
	driver: `-- main.rs --
mod probe {
    pub const QUERIES: &[&str] = &[$queries];
    pub fn report(key: &dyn AsRef<[u8]>, result: impl std::fmt::Display) { println!("row\t{}\t{result}", String::from_utf8_lossy(key.as_ref())); }
    #[allow(dead_code)]
    pub fn make(program: &str, id: u8) -> u8 { println!("made\t{program}\t{id}"); id }
    pub fn answer(query: &str, result: Option<usize>) { if let Some(result) = result { println!("hit\t{query}\t{result}"); } }
}
«mod $program;»
fn main() {
«println!("program\t$program"); $program::run();»
}`,
	build:    "rustc --edition=2021 -Dwarnings --error-format=short $twin -o main main.rs",
	run:      "./main",
	twinFlag: "--cfg twin",
}

const (
	rustAnyName = "#[allow(dead_code, nonstandard_style)] "
	rustStruct  = "#[allow(dead_code)]\n#[derive(Clone, Copy)]\npub struct ZEntry { pub zword: &'static str, pub zhelp: &'static str, pub zvalue: $payloadType }\n"
)

var rustShapes = dimension{
	{name: "strings", gives: "strings literal"},
	{name: "as_bytes", gives: "bytes doubtful", slots: slots{"element": "&'static [u8]", "row": "$key.as_bytes()"}},
	{name: "key first", gives: "rows literal valued", slots: slots{"valueOption": " value=3", "element": "(&'static str, &'static str, $payloadType)", "row": "($key, $help, $payload)", "dotKey": ".0", "dotValue": ".2"}},
	{name: "key second", gives: "rows literal valued keySecond", slots: slots{"valueOption": " value=1", "element": "($payloadType, &'static str, &'static str)", "row": "($payload, $key, $help)", "dotKey": ".1", "dotValue": ".0"}},
	{name: "help first", gives: "rows literal valued", slots: slots{"valueOption": " value=3", "element": "(&'static str, &'static str, $payloadType)", "row": "($help, $key, $payload)", "dotKey": ".1", "dotValue": ".2", "+options": " field=2"}},
	{name: "structs", gives: "rows literal valued", slots: slots{"valueOption": " value=3", "head": rustStruct, "element": "ZEntry", "row": "ZEntry { zword: $key, zhelp: $help, zvalue: $payload }", "dotKey": ".zword", "dotValue": ".zvalue"}},
	{name: "numbers of another file", gives: "rows doubtful", slots: slots{"other": "«#[allow(dead_code)] pub const ZT$id: u8 = $id;»", "element": "(u8, &'static str, &'static str)",
		"row": "(other::ZT$id, $key, $help)", "dotKey": ".1", "dotValue": ".0", "field": "2"}},
	{name: "keys of another file beside help", gives: "rows doubtful", slots: slots{"other": "«pub const ZK$id: &str = $key;»", "element": "(&'static str, &'static str, u8)",
		"row": "(other::ZK$id, $help, $id)", "dotKey": ".0", "dotValue": ".2", "field": "1"}},
	{name: "constants", gives: "strings", slots: slots{"head": "«#[allow(dead_code)] const ZK$id: &str = $key;»", "row": "ZK$id"}},
	{name: "constants of another file", gives: "strings doubtful", slots: slots{"other": "«pub const ZK$id: &str = $key;»", "row": "other::ZK$id"}},
	{name: "concat", gives: "prefixed strings doubtful", slots: slots{"row": `concat!("x_", $key)`}},
	{name: "from and to", gives: "strings positioned", slots: slots{"rows": `["<begin>",«$key,»"<end>"]`, "length": "$count + 2", "+options": fromTo}},
}

var rustScopes = dimension{
	{name: "top level", needs: "!local", gives: "item global", slots: slots{"scope": "$guarded\n\n$run {\n$body\n}"}},
	{name: "module", needs: "!local !listless", gives: "item", slots: slots{"pub": "pub ", "L": "zspace::$name", "owner": "zspace::",
		"scope": "mod zspace {\n#[allow(unused_imports)]\nuse super::*;\n$guarded\n}\n\n$run {\n$body\n}"}},
	{name: "impl", needs: "!declared", gives: "item impl", slots: slots{"L": "ZOwner::$name", "owner": "ZOwner::", "scope": "struct ZOwner;\nimpl ZOwner {\n$guarded\n}\n\n$run {\n$body\n}"}},
	{name: "output", needs: "!local", gives: "item output uncounted copied", slots: slots{"+options": " output=table.rs", "owner": "table::", "scope": "mod table;\n$guarded\n\n$run {\n$body\n}"}},
	{name: "function", needs: "!listless", gives: "uncounted copied", slots: slots{"scope": "$run {\n$guarded\n$body\n}"}},
	{name: "method", needs: "!listless", gives: "uncounted copied inImpl", slots: slots{"owner": "Self::", "scope": "struct ZOwner;\nimpl ZOwner {\n$run {\n$guarded\n$body\n}\n}\n\n$run { ZOwner::run() }"}},
	{name: "closure", needs: "!listless", gives: "uncounted copied", slots: slots{"scope": "$run {\nlet zrun = || {\n$guarded\n$body\n};\nzrun();\n}"}},
}

var rustBindings = dimension{
	{name: "constant slice", needs: "literal", gives: "counted slice", slots: slots{"declaration": "${pub}const $name: &[$element] = &$rows;"}},
	{name: "constant array", slots: slots{"declaration": "${pub}const $name: [$element; $length] = $rows;"}},
	{name: "static slice", needs: "!impl", gives: "slice", slots: slots{"declaration": "${pub}static $name: &[$element] = &$rows;"}},
	{name: "let", needs: "!item", gives: "runtime", slots: slots{"name": "zlist", "declaration": "let $name: [$element; $length] = $rows;"}},
	{name: "let mut", needs: "!item", gives: "runtime mutable", slots: slots{"name": "zlist", "borrow": "&mut ", "declaration": "let mut $name: [$element; $length] = $rows;"}},
	{name: "let mut, inferred", needs: "!item", gives: "runtime mutable untyped", slots: slots{"name": "zlist", "borrow": "&mut ", "declaration": "let mut $name = $rows;"}},
	{name: "mutable slice", needs: "!item", gives: "runtime mutable doubtful", slots: slots{"name": "zlist", "borrow": "&mut ", "declaration": "let $name: &mut [$element] = &mut $rows;"}},
}

var rustConditions = dimension{
	{name: "no condition"},
	{name: "no condition"},
	{name: "cfg above the directive", needs: "!output !local !enum", gives: twinned, slots: slots{"guarded": "#[cfg(not(twin))]\n$list\n#[cfg(twin)]\n$twin"}},
}

var rustRoutes = dimension{
	{name: "directly"},
	{name: "through a borrow", slots: slots{"T": "zalias", "use": "let zalias = $borrow$L[..];\nlet _ = zalias.len();\n$action"}},
	{name: "in a closure", slots: slots{"use": "let mut zact = || {\n$action\n};\nzact();"}},
	{name: "in a helper", slots: slots{"T": "zparam", "use": "zhelper($borrow$L[..]);", "helpers": "fn zhelper(zparam: $borrow[$element]) {\nlet _ = zparam.len();\n$action\n}"}},
}

var rustActions = dimension{
	{name: "nothing"},
	harmless("read", "", "assert!(!$T[0]$dotKey.is_empty());"),
	harmless("reverse a copy", "", "let mut zcopy = $T.to_vec();\nzcopy.reverse();"),
	harmless("shadow", "mutable", "{\nlet mut $name = [2, 1];\n$name.sort();\n}"),
	overwrite("write a value", "rows mutable", "$T[0]$dotValue = $newValue;"),
	change("sort", "mutable", "$T.sort_by(|za, zb| za$dotKey.cmp(zb$dotKey));"),
	change("reverse a part", "mutable", "$T[1..].reverse();"),
	change("swap", "mutable", "$T.swap(1, 2);"),
	change("rotate", "mutable", "$T.rotate_left(1);"),
	change("write a key", "mutable !bytes", "$T[1]$dotKey = $newKey;"),
	change("write in a loop", "mutable !bytes", "for zr in $T.iter_mut() { (*zr)$dotKey = $newKey; }"),
	change("replace", "mutable !bytes", "let _ = std::mem::replace(&mut $T[1]$dotKey, $newKey);"),
}
