package analysis

import (
	"path/filepath"

	"github.com/keyperf/keyperf/analysis/internal/digest"
	"github.com/keyperf/keyperf/analysis/internal/region"
	"github.com/keyperf/keyperf/gen"
)

// digestInputs returns all that the generated code depends on.
func (t *table) digestInputs(opts gen.Options) digest.Table {
	opts.Method = opts.EffectiveMethod()
	inputs := digest.Table{Family: t.file.language.Family, Lookup: t.name, Options: opts.String(), List: t.list, Dialect: t.dialect()}
	if t.output != nil {
		inputs.Source = filepath.Base(t.file.src.Name)
	} else {
		inputs.Avoided = t.list.Avoid
	}
	return inputs
}

// listDigest returns the digest for a table that is written now.
func (t *table) listDigest(opts gen.Options) string { return t.digestInputs(opts).ListV2() }

// isFresh reports whether a stored table, of any known format, is still right.
func (t *table) isFresh(version, listDigest string) bool {
	if version == region.V1 {
		return t.hasFreshV1() && t.list.FaultInV1 == ""
	}
	return listDigest == t.listDigest(t.directive.Options)
}

// hasFreshV1 reports whether the table has format v1, and was generated from
// the list as it is now.
func (t *table) hasFreshV1() bool {
	var version, listDigest string
	if t.output == nil && t.region != nil {
		version, listDigest = t.region.Version, t.region.ListDigest
	} else if t.output != nil && t.region == nil {
		if stamp := region.ParseStamp(t.output.Old); stamp != nil {
			version, listDigest = stamp.Version, stamp.ListDigest
		}
	}
	return version == region.V1 && t.directive.Std == "" && listDigest == t.digestInputs(t.directive.Options).ListV1()
}
