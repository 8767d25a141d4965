package analysis

import "github.com/keyperf/keyperf/analysis/internal/directive"

// An Option describes an option of the directive, or a word that one takes.
type Option struct {
	Name, Help string
	Example    string
	Values     []Option
}

// DirectiveOptions returns the help for every option.
func DirectiveOptions() []Option {
	var options []Option
	for _, o := range directive.Options {
		option := Option{Name: o.Name, Help: o.Help, Example: o.Example}
		for _, value := range o.Values {
			option.Values = append(option.Values, Option{Name: value.Name, Help: value.Help, Example: o.Name + "=" + value.Name})
		}
		options = append(options, option)
	}
	return options
}

// CheckOptions reports what is wrong with options as a directive spells them.
func CheckOptions(options string) error {
	_, err := new(directive.Directive).Override(options)
	return err
}
