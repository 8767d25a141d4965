package analysis

import (
	"path/filepath"

	"github.com/keyperf/keyperf/analysis/internal/digest"
	"github.com/keyperf/keyperf/analysis/internal/region"
	"github.com/keyperf/keyperf/analysis/internal/source"
	"github.com/keyperf/keyperf/gen"
)

// digestInputs returns all that the generated code depends on.
func (t *table) digestInputs(opts gen.Options) digest.Table {
	opts.Method = opts.EffectiveMethod()
	inputs := digest.Table{Family: t.file.language.Family, Lookup: t.name, Options: opts.String(), List: t.list, Dialect: t.dialect(), Extras: t.directive.Extras()}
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
	hasNewOptions := t.directive.Std != "" || t.directive.Extras() != nil || t.list.Result != source.Result{} || t.list.HasConditions()
	return version == region.V1 && !hasNewOptions && listDigest == t.digestInputs(t.directive.Options).ListV1()
}

// keepReleasedRows goes back to the rows that format v1 read, if that makes its
// table fresh: a file of macro rows now also counts other macros at its end.
func (t *table) keepReleasedRows() {
	if !t.list.GrewSinceV1 || len(t.findings) > 0 {
		return
	}
	request, current := t.request(), t.list
	request.AsV1 = true
	t.list, _ = t.file.parsed.ListBelow(t.comment, request) // it has been found once
	if !t.hasFreshV1() {
		t.list = current
	}
}
