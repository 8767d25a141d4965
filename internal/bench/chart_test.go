package bench

import (
	"fmt"
	"math"
	"strings"
)

type chartRow struct {
	name   string
	ratios []float64
	mean   float64
}

// drawChart plots every cell's ratio on a logarithmic scale, with a row for each contest.
func drawChart(rows []chartRow) string {
	const left, top, rowHeight, perDoubling = 230, 50, 30, 85
	x := func(ratio float64) float64 { return left + perDoubling*(2+min(max(math.Log2(ratio), -2), 4)) }
	bottom := top + rowHeight*len(rows)
	var svg strings.Builder
	fmt.Fprintf(&svg, `<svg xmlns="http://www.w3.org/2000/svg" width="820" height="%d" font-family="sans-serif" font-size="13">
<rect width="100%%" height="100%%" fill="white"/>
<text x="10" y="22" font-weight="bold">How many times faster keyperf is: a dot for each list and stream, a bar for the geometric mean</text>
`, bottom+30)
	for ratio := 0.25; ratio <= 16; ratio *= 2 {
		colour := "#ddd"
		if ratio == 1 {
			colour = "#333"
		}
		fmt.Fprintf(&svg, `<path d="M%.0f %dV%d" stroke="%s"/><text x="%[1]g" y="%[5]d" text-anchor="middle">%[6]gx</text>`+"\n", x(ratio), top-10, bottom, colour, bottom+18, ratio)
	}
	for i, row := range rows {
		y := top + i*rowHeight + rowHeight/3
		fmt.Fprintf(&svg, `<text x="10" y="%d">%s</text>`+"\n", y+4, row.name)
		for j, ratio := range row.ratios {
			colour := "#27b"
			if ratio < 1 {
				colour = "#c33"
			}
			fmt.Fprintf(&svg, `<circle cx="%.0f" cy="%d" r="2.5" fill="%s" opacity=".55"/>`, x(ratio), y+3*(j%5-2), colour)
		}
		fmt.Fprintf(&svg, "\n"+`<path d="M%.0f %dv22" stroke="black" stroke-width="3"/><text x="810" y="%d" text-anchor="end">%.2fx</text>`+"\n", x(row.mean), y-11, y+4, row.mean)
	}
	return svg.String() + "</svg>\n"
}
