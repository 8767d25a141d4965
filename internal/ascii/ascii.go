// Package ascii says what ignore-case means, for the generator and its readers alike.
package ascii

// Fold lower-cases the ASCII letters of key and leaves every other byte alone.
func Fold(key string) string {
	var folded []byte
	for i := range len(key) {
		if c := key[i]; 'A' <= c && c <= 'Z' {
			if folded == nil {
				folded = []byte(key)
			}
			folded[i] = c + 'a' - 'A'
		}
	}
	if folded == nil {
		return key
	}
	return string(folded)
}
