package programs

const (
	cText    = "struct ztext { const char *zbytes; size_t zsize; };\n"
	cWrapper = "#define ZSTR(zs) {zs, sizeof zs - 1}\n"
)

// cWrappedKeys gives the slots for rows whose key is in a call of ZSTR, which is defined in a slot.
func cWrappedKeys(slot string) slots {
	rows := cRows("struct ztext zkey; const char *zhelp; $payloadType zvalue;", "{ZSTR($key), $help, $payload}", "1")
	rows["head"], rows["dotKey"] = cText+rows["head"], ".zkey.zbytes"
	rows[slot] += cWrapper
	return rows
}

var cMacroForms = dimension{
	{name: "macro rows with values", gives: "array rows counted valued",
		slots: with(cMacroRows("head", `(zn, zw) {zw, "", zn}`, "ZROW($payload, $key)", "2"), slots{"valueOption": " value=1"})},
	{name: "bare macro rows", gives: "array rows", rewrite: bareNames,
		slots: with(cMacroRows("other", `(zw, zn) {#zw, "", zn}`, "ZROW($bareKey, $id)", "1"), slots{"+options": " bare"})},
	{name: "bare X-macro", gives: "macro copied valued", rewrite: bareNames, slots: with(cMirror("$payloadType", "$name(ZKEY)"), slots{
		"head": "#define ZKEY(zw, zn) {#zw, zn},", "declaration": `#define $name(ZX) \«ZX($bareKey, $payload) \»`, "+options": " bare field=1", "valueOption": ` value=2 type="$payloadType"`})},
	{name: "X-macro with values", gives: "macro copied valued counted", slots: with(cMirror("$payloadType", "$name(ZKEY)"), slots{
		"head": "#define ZKEY(zw, zn) {zw, zn},", "declaration": `#define $name(ZX) \«ZX($key, $payload) \»`, "valueOption": ` returns=value type="$payloadType"`})},
	{name: "wrapped keys", gives: "array valued", slots: cWrappedKeys("head")},
	{name: "keys wrapped by another file", gives: "array valued", slots: with(cWrappedKeys("other"), slots{"+options": " field=1"})},
	{name: "file of mixed macros", gives: "apart listless output copied valued plain", slots: with(cMirror("int", "\n#include \"list.def\"\n"), slots{
		"first": "-- list.def --\n$directive«$if$mixed$endif»", "even": "ZWORD($key, $id)", "odd": "ZSIGN($id, $key)",
		"head":  "#define ZWORD(zw, zn) {zw, zn},\n#define ZSIGN(zn, zw) {zw, zn},",
		"scope": "#include \"table.h\"\n$run {\n$body\n}", "+options": " output=table.h", "valueOption": " returns=value type=int"})},
}

// In a slot, $$ is the dollar sign of Rust's macros.
const (
	rustPhf = `pub struct ZTable<T: 'static>(pub &'static [T]);
macro_rules! `
	rustPhfMap = rustPhf + `phf_map { ($$($$(#[$$zm:meta])* $$zk:literal => $$zv:expr,)*) => { ZTable(&[$$($$(#[$$zm])* ($$zk, $$zv),)*]) } }`
	rustPhfSet = rustPhf + `phf_set { ($$($$(#[$$zm:meta])* $$zk:literal,)*) => { ZTable(&[$$($$(#[$$zm])* $$zk,)*]) } }`
)

var rustMacroForms = dimension{
	{name: "phf_map!", gives: "declared slice valued copied", slots: slots{
		"head": rustPhfMap, "declaration": "${pub}static $name: ZTable<(&str, $payloadType)> = phf_map! {«$if$key => $payload,»};",
		"all": "$L.0", "dotKey": ".0", "dotValue": ".1", "valueOption": " returns=value type=$payloadType"}},
	{name: "phf_set!", gives: "declared slice", slots: slots{"head": rustPhfSet, "declaration": "${pub}static $name: ZTable<&str> = phf_set! {«$if$key,»};", "all": "$L.0"}},
	{name: "macro rows", gives: "declared listless valued copied", slots: slots{
		"head":        "macro_rules! zrows { ($$(($$zk:literal, $$zv:expr);)*) => { const ZALL: &[(&str, $payloadType)] = &[$$(($$zk, $$zv),)*]; } }",
		"declaration": "zrows! {«($key, $payload);»}", "all": "ZALL", "dotKey": ".0", "dotValue": ".1", "valueOption": " returns=value type=$payloadType"}},
	{name: "macro that makes an enum", gives: "declared listless valued plain copied", slots: slots{
		"head": `macro_rules! zrows { ($$($$zv:ident => $$zk:literal,)*) => {
#[allow(dead_code)] #[derive(Clone, Copy)] pub enum ZKind { ZNone, $$($$zv,)* }
const ZALL: &[(&str, ZKind)] = &[$$(($$zk, ZKind::$$zv),)*];
} }`,
		"declaration": "zrows! {«ZV$id => $key,»}", "all": "ZALL", "dotKey": ".0", "dotValue": ".1", "valueOption": " returns=value type=ZKind", "none": "ZKind::ZNone"}},
	{name: "bare macro rows", gives: "declared listless", rewrite: bareNames, slots: slots{
		"head":        "macro_rules! zrows { ($$($$zk:ident,)*) => { const ZALL: &[&str] = &[$$(stringify!($$zk),)*]; } }",
		"declaration": "zrows!(«$bareKey,»);", "all": "ZALL", "+options": " bare"}},
}
