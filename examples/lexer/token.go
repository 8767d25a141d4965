package main

// A Kind is a class of SQL token.
type Kind string

// The kinds.
const (
	Clause     Kind = "clause"
	Logic      Kind = "logic"
	Constant   Kind = "constant"
	Identifier Kind = "identifier"
	Number     Kind = "number"
	Text       Kind = "text"
	Symbol     Kind = "symbol"
)

// keywords gives each reserved word its kind. After changing it, take the quick
// fix or run "keyperf fix".
//
//keyperf:table name=lookupKeyword ignore-case default=Identifier
var keywords = map[string]Kind{
	"select": Clause, "from": Clause, "where": Clause, "join": Clause,
	"on": Clause, "group": Clause, "order": Clause, "by": Clause,
	"having": Clause, "limit": Clause, "distinct": Clause, "as": Clause,
	"and": Logic, "or": Logic, "not": Logic, "in": Logic, "is": Logic,
	"like": Logic, "between": Logic,
	"null": Constant, "true": Constant, "false": Constant,
}

//keyperf:begin v2 list=8b7031f9d70a code=3d58af45a043

// lookupKeyword returns the value of s in keywords, or the default. It ignores
// the case of A to Z. It is a perfect hash of 22 keys: the key is read as
// words and multiplied, and the top bits pick one of 32 slots.
func lookupKeyword(s string) Kind {
	n := len(s)
	if n == 0 {
		return _lookupKeywordDefault()
	}
	// Most words are turned away here, by a branch that is easy to predict.
	ends := (9*(int(s[0])|0x20) + (int(s[n-1]) | 0x20)) & 127
	if ((uint32(_lookupKeywordFilter[ends]) >> (n & 15)) & 1) == 0 {
		return _lookupKeywordDefault()
	}
	var w0 uint64
	if n >= 4 {
		// Overlapping loads cover up to 8 bytes without reading past the end.
		last := n - 4
		w0 = _lookupKeywordFold(_lookupKeywordLoad32(s, 0) | (_lookupKeywordLoad32(s, last) << 32))
	} else {
		w0 = _lookupKeywordFold(uint64(s[0]) | (uint64(s[n/2]) << 8) | (uint64(s[n-1]) << 16))
	}
	h := uint64(n) * 0x88b32ab00e4f8477
	h += w0 * 0xb47c2d4384f2d8b5
	slot := h >> 59
	row := int(_lookupKeywordSlots[slot]) ^ int((h>>32)&0xffff)
	if row >= 22 {
		return _lookupKeywordDefault()
	}
	key := &_lookupKeywordKeys[row]
	if ((w0 ^ key.w0) | uint64(n^len(key.key))) != 0 {
		return _lookupKeywordDefault()
	}
	return _lookupKeywordValue(row)
}

// lookupKeywordFromBytes is lookupKeyword for a byte slice. It does not
// allocate.
func lookupKeywordFromBytes(b []byte) Kind {
	if len(b) > 8 {
		return _lookupKeywordDefault()
	}
	return lookupKeyword(string(b)) // short enough to be copied on the stack
}

// Linters should not ask to remove what the program happens not to use.
var _, _ = lookupKeywordFromBytes, &keywords

// _lookupKeywordLoad32 reads four bytes; the compiler makes it one load.
func _lookupKeywordLoad32(s string, i int) uint64 {
	s = s[i : i+4]
	return uint64(uint32(s[0]) | uint32(s[1])<<8 | uint32(s[2])<<16 | uint32(s[3])<<24)
}

// Turns A to Z into a to z in each byte of w.
func _lookupKeywordFold(w uint64) uint64 {
	low := w & 0x7f7f7f7f7f7f7f7f
	capitals := ((low + 0x3f3f3f3f3f3f3f3f) ^ (low + 0x2525252525252525)) & (w ^ 0x8080808080808080)
	return w | ((capitals & 0x8080808080808080) >> 2)
}

// _lookupKeywordSlots holds the row of the key in each slot, XORed with its
// hash so that other strings come out of range.
var _lookupKeywordSlots = [32]uint16{
	39086, 0, 0, 0, 6436, 0, 62450, 27103, 0, 50694, 8420, 0, 40217, 0, 32526,
	0, 30668, 51440, 35278, 26644, 6669, 22703, 31207, 46135, 15090, 47802, 0,
	49803, 2436, 23103, 64550, 0,
}

// _lookupKeywordFilter holds a bit for the length of each key, by its first
// and last letters.
var _lookupKeywordFilter = [128]uint16{
	0, 0, 0, 16, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 96, 0, 0, 0, 0, 32, 0, 0, 0,
	0, 0, 0, 0, 0, 0, 0, 4, 0, 0, 0, 0, 4, 0, 0, 0, 16, 0, 0, 0, 0, 0, 0, 0, 0,
	16, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 32, 0, 0, 0, 0, 0, 0, 0, 0, 0,
	16, 0, 0, 8, 0, 0, 0, 0, 8, 0, 0, 4, 0, 0, 0, 36, 0, 0, 4, 0, 0, 0, 128, 0,
	0, 0, 0, 0, 0, 0, 0, 0, 0, 4, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 256, 16,
	0, 32, 0, 0, 0, 64,
}

var _lookupKeywordKeys = [22]struct {
	key string
	w0  uint64
}{
	{"select", 0x7463656c656c6573},
	{"from", 0x6d6f72666d6f7266},
	{"where", 0x6572656872656877},
	{"join", 0x6e696f6a6e696f6a},
	{"on", 0x6e6e6f},
	{"group", 0x70756f72756f7267},
	{"order", 0x726564726564726f},
	{"by", 0x797962},
	{"having", 0x676e697669766168},
	{"limit", 0x74696d69696d696c},
	{"distinct", 0x74636e6974736964},
	{"as", 0x737361},
	{"and", 0x646e61},
	{"or", 0x72726f},
	{"not", 0x746f6e},
	{"in", 0x6e6e69},
	{"is", 0x737369},
	{"like", 0x656b696c656b696c},
	{"between", 0x6e65657777746562},
	{"null", 0x6c6c756e6c6c756e},
	{"true", 0x6575727465757274},
	{"false", 0x65736c61736c6166},
}

// _lookupKeywordResults takes the values from keywords, so that none is
// evaluated twice.
var _lookupKeywordResults, _lookupKeywordReady = func() (values [22]Kind, _ bool) {
	for row := range values {
		values[row] = keywords[_lookupKeywordKeys[row].key]
	}
	return values, true
}()

// _lookupKeywordValue asks the map itself if start-up has not yet copied the
// values.
func _lookupKeywordValue(row int) Kind {
	if !_lookupKeywordReady {
		value, ok := keywords[_lookupKeywordKeys[row].key]
		if !ok {
			return _lookupKeywordDefault()
		}
		return value
	}
	return _lookupKeywordResults[row]
}

func _lookupKeywordDefault() Kind {
	return Identifier
}

//keyperf:end
