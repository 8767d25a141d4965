package emit

import (
	"math"
	"slices"
)

// An array is constant data that a hash reads.
type array struct {
	Name, Comment string
	Values        []int
	length        int
	// Highest is what the elements must be able to hold.
	Highest int
	// Letters, if not nil, says that the array is indexed by a byte of the
	// key, and lists the bytes that matter.
	Letters []byte
}

// Width returns the bytes in each element.
func (a *array) Width() int { return widthFor(a.Highest) }

// Bits returns the bits in each element.
func (a *array) Bits() int { return 8 * a.Width() }

func widthFor(highest int) int {
	switch {
	case highest <= math.MaxUint8:
		return 1
	case highest <= math.MaxUint16:
		return 2
	}
	return 4
}

// addArray adds an array to the program. It is generic so that it can skip
// converting the values, which may be millions, when only the size is wanted.
func addArray[T int | int32 | uint16 | uint32](p *program, name, comment string, values []T) *array {
	a := &array{Name: name, Comment: comment, length: len(values), Highest: int(slices.Max(values))}
	if !p.sizeOnly {
		a.Values = convertAll[int](values)
	}
	p.Arrays = append(p.Arrays, a)
	return a
}

func (p *program) addSlots() { addArray(p, "slots", "holds the row of the key in each slot", p.Rows) }

func convertAll[To int | uint16, From byte | int | int32 | uint16 | uint32](values []From) []To {
	converted := make([]To, len(values))
	for i, v := range values {
		converted[i] = To(v)
	}
	return converted
}

// Trimmed returns the values without the zeros at the end, which C supplies.
func (a *array) Trimmed() []int {
	end := len(a.Values)
	for end > 1 && a.Values[end-1] == 0 {
		end--
	}
	return a.Values[:end]
}

// HasLetters reports whether any array is indexed by a letter.
func (p *program) HasLetters() bool {
	return slices.ContainsFunc(p.Arrays, func(a *array) bool { return a.Letters != nil })
}

// LetterValues returns the values of the letters that matter.
func (a *array) LetterValues() []int {
	values := make([]int, len(a.Letters))
	for i, c := range a.Letters {
		values[i] = a.Values[c]
	}
	return values
}
