package analysis

import (
	"context"

	"github.com/keyperf/keyperf/gen"
)

// A List is a list of keys with a directive.
type List struct {
	// Function names the lookup and says what it returns.
	Function gen.Function
	Options  gen.Options
	Keys     []string

	table *table
}

// Lists returns the lists whose directives and keys could be read.
func (f *File) Lists() []List {
	var lists []List
	for _, t := range f.tables {
		if t.list != nil && len(t.directive.Problems) == 0 && (len(t.list.Problems) == 0 || t.doubts != nil) {
			lists = append(lists, List{t.publicFunction(), t.directive.Options, t.list.Keys, t})
		}
	}
	return lists
}

// Table returns the list's table, or nil if the file's diagnostics say why it
// has none. It fails only if ctx ends.
func (l List) Table(ctx context.Context) (*gen.Table, error) {
	if l.table.search == nil {
		return nil, nil
	}
	built, err := l.table.search.build(ctx)
	return built.table, err
}
