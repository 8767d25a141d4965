package emit

import (
	"fmt"

	"github.com/keyperf/keyperf/gen/internal/form"
	"github.com/keyperf/keyperf/internal/wording"
)

func (p *program) describeGraph(hash *form.Graph) {
	p.template, p.data, p.mix = "graph.tmpl", hash, &hash.Mix
	p.Summary = fmt.Sprintf("It is an order-preserving minimal perfect hash of %s (Czech, Havas and Majewski): two hashes of the key pick two of %d vertices, whose values add up to its row.",
		wording.Count(len(p.Keys), "key"), len(hash.Values))
	if len(p.Keys) > 1 {
		addArray(p, "vertices", "holds the value of each vertex", hash.Values)
	}
}

func (p *program) describeGroups(hash *form.Groups) {
	p.template, p.data, p.mix = "groups.tmpl", hash, &hash.Mix
	p.Summary = fmt.Sprintf("It is a perfect hash of %s into %s (Cormack, Horspool and Kaiserswerth): one hash of the key picks one of %d groups, and another its slot in the group.",
		wording.Count(len(p.Keys), "key"), wording.Count(hash.Slots, "slot"), len(hash.Starts))
	addArray(p, "firsts", "holds the first slot of each group", hash.Starts)
	addArray(p, "sizes", "holds the number of slots in each group", hash.Sizes)
	addArray(p, "divisors", "holds the divisor that tells the keys of each group apart", hash.Divisors)
	p.addSlots()
}
