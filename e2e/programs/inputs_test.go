package programs

// input returns a way to call the lookup, with the options that it takes.
func input(name, options, call string) part {
	return part{name: name, slots: slots{"+options": options, "call": call}}
}

// constant returns the option const, with code that only builds if the compiler can run the lookup.
func constant(proof string) part {
	return part{name: "const", gives: "constant", slots: slots{"+options": " const", "+body": "\n" + proof, "constantQuery": "$lastKey"}}
}

var usualInput = part{name: "called"}

var goInputs = dimension{usualInput, input("on bytes", "", "${lookup}FromBytes([]byte(zq))")}

var cInputs = dimension{usualInput, input("on a C string", " takes=c-string", "${lookup}_cstr(probe_queries[zi])")}

var cppInputs = needing("!apart", dimension{
	input("on an overloaded C string", " takes=c-string,string_view", "$lookup(probe_queries[zi])"),
	input("on a view", " takes=string_view", "$lookup(std::string_view(probe_queries[zi]))"),
	input("on wide text", " takes=wide", "$lookup(probe_decode<wchar_t>(probe_queries[zi]).data(), probe_decode<wchar_t>(probe_queries[zi]).size())"),
	input("on a view of UTF-16", " takes=utf16,string_view", "$lookup(std::u16string_view(probe_decode<char16_t>(probe_queries[zi])))"),
	constant(`{ constexpr auto zknown = $lookup("$constantQuery", sizeof "$constantQuery" - 1); (void)zknown; }`),
})

// The compiler can read a value only from a constexpr list, but can always tell a miss.
var cppConstantQueries = dimension{
	{name: "a constant miss", needs: "constant value !constexpr", slots: slots{"constantQuery": addedKey}},
	{name: "a constant miss", needs: "constant row !constexpr", slots: slots{"constantQuery": addedKey}},
}

var rustInputs = dimension{
	usualInput,
	input("on bytes", "", "${lookup}_from_bytes(zq.as_bytes())"),
	constant(`let _ = const { $lookup("$constantQuery") };`),
}

var javaInputs = dimension{
	usualInput,
	input("on a range", "", `$lookup("(" + zq + ")", 1, zq.length() + 1)`),
	input("on chars", " takes=chars", `$lookup(("(" + zq + ")").toCharArray(), 1, zq.length() + 1)`),
	input("on bytes", " takes=bytes,chars", `$lookup(Probe.bytes("(" + zq + ")"), 1, Probe.bytes(zq).length + 1)`),
}

var scriptInputs = dimension{
	usualInput,
	input("as a callback", "", "[zq, zq].map($lookup)[1]"),
	input("on a range", "", `$lookup("(" + zq + ")", 1, zq.length + 1)`),
	input("on bytes", " takes=bytes", `${lookup}FromBytes(probe.bytes("(" + zq + ")"), 1, probe.bytes(zq).length + 1)`),
}
