package tables

//keyperf:table
var Keywords = []string{"break", "else", "if", "naïve", ""}

//keyperf:begin v1 list=642a55517a41 code=96d2da790da0

// LookupKeywords returns the index of s in Keywords, or -1 and false. It is a
// perfect hash of 5 keys: the key is read as words and multiplied, and the top
// bits pick one of 8 slots.
func LookupKeywords(s string) (int, bool) {
	n := len(s)
	w0 := uint64(0)
	if n >= 4 {
		// Overlapping loads cover up to 8 bytes without reading past the end.
		last := n - 4
		w0 = _LookupKeywordsLoad32(s, 0) | (_LookupKeywordsLoad32(s, last) << 32)
	} else if n > 0 {
		w0 = uint64(s[0]) | (uint64(s[n/2]) << 8) | (uint64(s[n-1]) << 16)
	}
	h := uint64(n) * 0x7f526c833422e94d
	h += w0 * 0x1587668d7f8bc87d
	slot := h >> 61
	row := int(_LookupKeywordsSlots[slot]) ^ int((h>>32)&0xffff)
	if row >= 5 {
		return -1, false
	}
	key := &_LookupKeywordsKeys[row]
	if ((w0 ^ key.w0) | uint64(n^len(key.key))) != 0 {
		return -1, false
	}
	return row, true
}

// LookupKeywordsFromBytes is LookupKeywords for a byte slice. It does not
// allocate.
func LookupKeywordsFromBytes(b []byte) (int, bool) {
	if len(b) > 6 {
		return -1, false
	}
	return LookupKeywords(string(b)) // short enough to be copied on the stack
}

// Linters should not ask to remove what the program happens not to use.
var _, _ = LookupKeywordsFromBytes, &Keywords

// _LookupKeywordsLoad32 reads four bytes; the compiler makes it one load.
func _LookupKeywordsLoad32(s string, i int) uint64 {
	s = s[i : i+4]
	return uint64(uint32(s[0]) | uint32(s[1])<<8 | uint32(s[2])<<16 | uint32(s[3])<<24)
}

// _LookupKeywordsSlots holds the row of the key in each slot, XORed with its
// hash so that other strings come out of range.
var _LookupKeywordsSlots = [8]uint16{
	4, 8421, 17742, 0, 0, 7057, 6385, 0,
}

var _LookupKeywordsKeys = [5]struct {
	key string
	w0  uint64
}{
	{"break", 0x6b61657261657262},
	{"else", 0x65736c6565736c65},
	{"if", 0x666669},
	{"naïve", 0x6576afc3afc3616e},
	{"", 0x0},
}

//keyperf:end

//keyperf:table name=letter positions=2,-1 ignore-case blanks=10%
var letters = [...]string{1: "TYPE", "TRUE", "REAL"}

//keyperf:begin v1 list=0db726242603 code=f10098831411

// letter returns the index of s in letters, or -1 and false. It ignores the
// case of A to Z. It is a perfect hash of 3 keys into 3 slots: the length plus
// the values of the letters at positions 2 and -1.
func letter(s string) (int, bool) {
	n := len(s)
	if n != 4 {
		return -1, false
	}
	sum := n + int(_letterValues[s[1]]) + int(_letterValues[s[n-1]])
	if sum < 4 || sum > 6 {
		return -1, false
	}
	row := int(_letterSlots[sum-4])
	if n < 4 {
		return -1, false
	}
	// Overlapping loads cover up to 8 bytes without reading past the end.
	last := n - 4
	w0 := _letterFold(_letterLoad32(s, 0) | (_letterLoad32(s, last) << 32))
	key := &_letterKeys[row]
	if ((w0 ^ key.w0) | uint64(n^len(key.key))) != 0 {
		return -1, false
	}
	return _letterKeys[row].result, true
}

// letterFromBytes is letter for a byte slice. It does not allocate.
func letterFromBytes(b []byte) (int, bool) {
	if len(b) > 4 {
		return -1, false
	}
	return letter(string(b)) // short enough to be copied on the stack
}

// Linters should not ask to remove what the program happens not to use.
var _, _ = letterFromBytes, &letters

// _letterLoad32 reads four bytes; the compiler makes it one load.
func _letterLoad32(s string, i int) uint64 {
	s = s[i : i+4]
	return uint64(uint32(s[0]) | uint32(s[1])<<8 | uint32(s[2])<<16 | uint32(s[3])<<24)
}

// Turns A to Z into a to z in each byte of w.
func _letterFold(w uint64) uint64 {
	low := w & 0x7f7f7f7f7f7f7f7f
	capitals := ((low + 0x3f3f3f3f3f3f3f3f) ^ (low + 0x2525252525252525)) & (w ^ 0x8080808080808080)
	return w | ((capitals & 0x8080808080808080) >> 2)
}

// _letterValues holds the value of each letter.
var _letterValues = [256]uint8{
	'E': 0, 'L': 1, 'R': 0, 'Y': 2, 'e': 0, 'l': 1, 'r': 0, 'y': 2,
}

// _letterSlots holds the row of the key in each slot.
var _letterSlots = [3]uint8{
	1, 2, 0,
}

var _letterKeys = [3]struct {
	key    string
	result int
	w0     uint64
}{
	{"TYPE", 1, 0x6570797465707974},
	{"TRUE", 2, 0x6575727465757274},
	{"REAL", 3, 0x6c6165726c616572},
}

//keyperf:end

//keyperf:table method=chm
var values = map[string]rune{"a": 'a', "b": 'b' + 1}

//keyperf:begin v1 list=e4d1b2e8ab90 code=85af1bd329ac

// lookupValues returns the value of s in values, and whether s is a key. It is
// an order-preserving minimal perfect hash of 2 keys (Czech, Havas and
// Majewski): two hashes of the key pick two of 6 vertices, whose values add up
// to its row.
func lookupValues(s string) (rune, bool) {
	n := len(s)
	if n != 1 {
		return _lookupValuesZero, false
	}
	a := uint32(0x9d383933)
	b := uint32(0xf7c1a1fd)
	for i := 0; i < n; i++ {
		c := uint32(s[i])
		a = (a ^ c) * 0x9d383933
		b = (b ^ c) * 0xf7c1a1fd
		a ^= a >> 15
		b ^= b >> 15
	}
	first := int((a * 0x9d383933) >> 1)
	second := int((b * 0xf7c1a1fd) >> 1)
	sum := int(_lookupValuesVertices[int(uint(first)%6)]) + int(_lookupValuesVertices[int(uint(second)%6)])
	row := int(uint(sum) % 2)
	if s != _lookupValuesKeys[row] {
		return _lookupValuesZero, false
	}
	return _lookupValuesResults[row], true
}

// lookupValuesFromBytes is lookupValues for a byte slice. It does not
// allocate.
func lookupValuesFromBytes(b []byte) (rune, bool) {
	if len(b) > 1 {
		return _lookupValuesZero, false
	}
	return lookupValues(string(b)) // short enough to be copied on the stack
}

// Linters should not ask to remove what the program happens not to use.
var _, _ = lookupValuesFromBytes, &values

// _lookupValuesVertices holds the value of each vertex.
var _lookupValuesVertices = [6]uint8{
	1, 0, 0, 0, 0, 0,
}

var _lookupValuesKeys = [2]string{
	"a", "b",
}

// _lookupValuesResults takes the values from values, so that none is evaluated
// twice.
var _lookupValuesResults = func() (values2 [2]rune) {
	for row := range values2 {
		values2[row] = values[_lookupValuesKeys[row]]
	}
	return values2
}()

var _lookupValuesZero rune

//keyperf:end

//keyperf:table field=2 from="b" to="c" partition=length
var rows = [][2]string{{"1", "a"}, {"2", "b"}, {"3", "bb"}, {"4", "c"}}

//keyperf:begin v1 list=65aa6b4acb0e code=712f87427a21

// lookupRows returns the index of s in rows, or -1 and false. It is a perfect
// hash of 3 keys into 3 slots: each length has its own sum of letter values.
func lookupRows(s string) (int, bool) {
	n := len(s)
	var slot int
	switch n {
	case 1:
		sum := n + int(_lookupRowsValues1[s[0]])
		if sum < 1 || sum > 2 {
			return -1, false
		}
		slot = sum - 1
	case 2:
		slot = 2
	default:
		return -1, false
	}
	row := int(_lookupRowsSlots[slot])
	w0 := uint64(0)
	if n >= 4 {
		// Overlapping loads cover up to 8 bytes without reading past the end.
		last := n - 4
		w0 = _lookupRowsLoad32(s, 0) | (_lookupRowsLoad32(s, last) << 32)
	} else if n > 0 {
		w0 = uint64(s[0]) | (uint64(s[n/2]) << 8) | (uint64(s[n-1]) << 16)
	}
	key := &_lookupRowsKeys[row]
	if ((w0 ^ key.w0) | uint64(n^len(key.key))) != 0 {
		return -1, false
	}
	return row + 1, true
}

// lookupRowsFromBytes is lookupRows for a byte slice. It does not allocate.
func lookupRowsFromBytes(b []byte) (int, bool) {
	if len(b) > 2 {
		return -1, false
	}
	return lookupRows(string(b)) // short enough to be copied on the stack
}

// Linters should not ask to remove what the program happens not to use.
var _, _ = lookupRowsFromBytes, &rows

// _lookupRowsLoad32 reads four bytes; the compiler makes it one load.
func _lookupRowsLoad32(s string, i int) uint64 {
	s = s[i : i+4]
	return uint64(uint32(s[0]) | uint32(s[1])<<8 | uint32(s[2])<<16 | uint32(s[3])<<24)
}

// _lookupRowsValues1 holds the value of each letter.
var _lookupRowsValues1 = [256]uint8{
	'b': 0, 'c': 1,
}

// _lookupRowsSlots holds the row of the key in each slot.
var _lookupRowsSlots = [3]uint8{
	0, 2, 1,
}

var _lookupRowsKeys = [3]struct {
	key string
	w0  uint64
}{
	{"b", 0x626262},
	{"bb", 0x626262},
	{"c", 0x636363},
}

//keyperf:end

//keyperf:table rho=0.5 c=1 output=tables_gen.go
var apart = []string{"x", "y"}
