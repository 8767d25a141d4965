package programs

// rules says which combinations of parts the manual allows keyperf to refuse, and
// which it must. They apply in every language, after all else is chosen.
//
// A part gives "copied" if the lookup cannot refer to the list, and so holds its values.
var rules = []dimension{
	rule("objects cannot be copied", "value objects copied", doubtful),
	rule("only literals can be copied here", "value onlyLiterals !number", doubtful),
	rule("the rows are out of reach", "row copied", doubtful),
	rule("a call in a column of no declared type may be the key", "keySecond untyped objects", doubtful),
	rule("copied values are written", "value copied overwrites", changes),
	rule("a map's values are written", "value map overwrites", changes),
	rule("an object's values are written", "value object overwrites", changes),
	rule("a filled container is written", "filled overwrites", changes),
	rule("a filled container changes", "filled changes", forbidden),
	rule("const does not go with a map's values", "constant value map", doubtful),
	rule("const does not go with a map's rows", "constant row map", doubtful),
}

func rule(name, needs, gives string) dimension {
	return dimension{{name: name, needs: needs, gives: gives}}
}
