package gen

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/keyperf/keyperf/gen/internal/advise"
	"github.com/keyperf/keyperf/gen/internal/form"
)

// Positions name letters of a key: 1 is the first byte and -1 the last. Past
// either end, a position reads the nearest byte.
type Positions []int

const farthestPosition = 1 << 20

// String returns the positions as a directive spells them: "1,-1".
func (p Positions) String() string { return form.FormatPositions(p) }

func parsePositions(text string) (Positions, error) {
	var positions Positions
	for field := range strings.SplitSeq(text, ",") {
		position, err := parsePosition(field)
		if err != nil {
			return nil, err
		}
		if slices.Contains(positions, position) {
			return nil, fmt.Errorf("position %d is given twice: remove one", position)
		}
		positions = append(positions, position)
	}
	if len(positions) > advise.MaxPositions {
		return nil, fmt.Errorf("%d positions are too many: give at most %d, or use method=auto", len(positions), advise.MaxPositions)
	}
	return positions, nil
}

func parsePosition(text string) (int, error) {
	text = strings.TrimSpace(text)
	if text == "$" {
		return -1, nil
	}
	position, err := strconv.Atoi(text)
	if err != nil || position == 0 || position > farthestPosition || position < -farthestPosition {
		return 0, fmt.Errorf("%q is not a position: count from 1 for the first letter, or from -1 for the last, as in positions=1,-1", text)
	}
	return position, nil
}
