package programs

// split returns a list that is one string, $joined with a separator.
func split(name, gives, separator string, code slots) part {
	return part{name: name, gives: "split " + gives, slots: with(code, slots{"separator": separator, "+options": ` split="` + separator + `"`})}
}

var goSplits = dimension{
	split("strings.Fields", "indexed slice strings", " ", slots{"imports": `"strings"`, "value": "strings.Fields($joined)"}),
	split("strings.Split", "indexed slice strings", ",", slots{"imports": `"strings"`, "value": `strings.Split($joined, ",")`}),
	split("one string", "listless", "|", slots{"imports": `"strings"`, "declaration": "const $name = $joined", "all": `strings.Split($L, "|")`}),
}

var cSplits = dimension{
	split("one string", "listless", " ", slots{"declaration": "$storage const char $name[] = $joined;", "mirror": "(void)$L;\nzstring zall[] = {«$key,»};", "all": "zall"}),
}

var rustSplits = dimension{
	split("one string", "declared", " ", slots{"declaration": "${pub}const $name: &str = $joined;", "all": "$L.split(' ').collect::<Vec<_>>()"}),
}

var javaSplits = dimension{
	split("split", "array strings", " ", slots{"value": `$joined.split(" ")`}),
	split("split into a set", "collection hashed growing", "|", javaUnordered("Set<String>", `new HashSet<>(Arrays.asList($joined.split("\\|")))`, "")),
}

var scriptSplits = dimension{
	split("split", "array strings mutable", " ", slots{"value": `$joined.split(" ")`}),
	split("split into a set", "collection set", ",", slots{"value": `new Set($joined.split(","))`}),
}
