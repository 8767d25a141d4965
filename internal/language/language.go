// Package language is the one table of the kinds of file that keyperf reads or
// writes. Other packages ask it what a language can do, and never test a
// language by its name.
package language

import (
	"path/filepath"
	"slices"
	"strings"
)

// A Language is a programming language, or a format for lists of keys.
type Language struct {
	// Name is the value of gen.Language and of analysis.Format.
	Name string
	// Extensions are in lower case. A file's may be in either.
	Extensions []string
	// EditorIDs are the language identifiers of LSP and VS Code, and those of
	// Neovim's file types that differ from them.
	EditorIDs []string
	// Family is shared by languages whose files can include each other.
	Family string

	// IsList says that a whole file is one list, with no region. Its table is
	// written in Target, or in the user's choice of language if that is empty.
	IsList bool
	Target string

	// UTF16 says that strings are made of UTF-16 code units rather than bytes.
	UTF16 bool
	// HasPackages says that the files of a folder share their names, and that the
	// language's formatter is a library. Both hold only for Go.
	HasPackages bool
	// HasBareKeys says that a key may have no quotes, or single ones.
	HasBareKeys bool
	// IsTypeChecked sets TypeScript apart from JavaScript.
	IsTypeChecked bool
	// Naming says how the code that a conversion declares is named.
	Naming Naming
	// MinKeys is where a table is clearly faster than what it replaces.
	MinKeys MinKeys
	// HasMemcmp says that comparing a key's text is cheap enough to compete
	// with comparing its words.
	HasMemcmp bool
	// NamedIndexes says that a list may place its rows by constants, as in
	// [IF] = "if", so that a key's index is an expression.
	NamedIndexes bool
	// InputSuffixes follow the lookup's name in the functions that takes= adds,
	// where those are not overloads.
	InputSuffixes map[string]string
	// RangeSuffixes follow it in those that range adds.
	RangeSuffixes []string
	// HasDialects says that std= applies. MayBeC89 says that a file with only
	// block comments is taken for C89.
	HasDialects, MayBeC89 bool
	// SetsDirectivesApart says that the language's formatter wants an empty
	// comment line between a doc comment and a directive.
	SetsDirectivesApart bool
	// PackageVariable is the environment variable in which the language's build
	// tool passes the current package to a generator.
	PackageVariable string

	Output Output
}

// Naming holds the conventions for new names.
type Naming struct {
	// ListsInCapitals and LocalsInSnakeCase depart from camel case.
	ListsInCapitals, LocalsInSnakeCase bool
	// HasUnseenNames says that a header may declare any short name, so that new
	// ones start with that of their function.
	HasUnseenNames bool
}

// MinKeys holds a number of keys for each kind of code, as BenchmarkBreakEven measures it.
type MinKeys struct{ Switch, Chain, Map int }

// Output holds the rules for the file that output= names.
type Output struct {
	// Extension is the usual one.
	Extension string
	// SharesScope says that its names can clash with those of the source.
	SharesScope bool
	// SeesList says that it can refer to the source's variables.
	SeesList bool
	// TestSuffix marks the files that are compiled only for tests.
	TestSuffix string
	// NamesClass says that it holds a class with the name of the file.
	NamesClass bool
}

var (
	header        = Output{Extension: ".h", SharesScope: true}
	cNaming       = Naming{LocalsInSnakeCase: true, HasUnseenNames: true}
	snakeRange    = []string{"_at"}
	cInputs       = map[string]string{"c-string": "_cstr"}
	scriptMinKeys = MinKeys{4, 4, 4}
	scriptInputs  = map[string]string{"bytes": "FromBytes"}
)

// All holds every language.
var All = []Language{
	{
		Name: "go", Family: "go", Extensions: []string{".go"}, EditorIDs: []string{"go"},
		HasPackages: true, RangeSuffixes: []string{"At", "AtBytes"}, NamedIndexes: true, SetsDirectivesApart: true, PackageVariable: "GOPACKAGE", MinKeys: MinKeys{6, 8, 4},
		Output: Output{Extension: ".go", SharesScope: true, SeesList: true, TestSuffix: "_test.go"},
	},
	{
		Name: "c", Family: "c", HasDialects: true, MayBeC89: true, Extensions: []string{".c", ".h", ".def", ".m"}, EditorIDs: []string{"c", "objective-c", "objc"},
		HasMemcmp: true, NamedIndexes: true, InputSuffixes: cInputs, RangeSuffixes: snakeRange, Output: header, Naming: cNaming, MinKeys: MinKeys{6, 6, 6},
	},
	{
		Name: "cpp", Family: "c", HasDialects: true, EditorIDs: []string{"cpp", "cuda-cpp", "objective-cpp", "cuda", "objcpp", "arduino"},
		Extensions: []string{
			".cc", ".cpp", ".cxx", ".c++", ".hh", ".hpp", ".hxx", ".h++", ".inl", ".ipp", ".inc", ".tpp", ".tcc", ".txx",
			".cppm", ".ccm", ".cxxm", ".c++m", ".ixx", ".cu", ".cuh", ".hip", ".mm", ".ino",
		},
		HasMemcmp: true, NamedIndexes: true, InputSuffixes: cInputs, RangeSuffixes: snakeRange, Output: header, Naming: cNaming, MinKeys: MinKeys{6, 6, 6},
	},
	{
		Name: "rust", Family: "rust", Extensions: []string{".rs"}, EditorIDs: []string{"rust"},
		RangeSuffixes: snakeRange, Output: Output{Extension: ".rs"}, Naming: Naming{ListsInCapitals: true, LocalsInSnakeCase: true}, MinKeys: MinKeys{6, 6, 4},
	},
	{
		Name: "java", Family: "java", Extensions: []string{".java"}, EditorIDs: []string{"java"},
		UTF16: true, Output: Output{Extension: ".java", NamesClass: true}, Naming: Naming{ListsInCapitals: true}, MinKeys: MinKeys{6, 6, 8},
	},
	{
		Name: "js", Family: "js", Extensions: []string{".js", ".mjs", ".cjs", ".jsx"}, EditorIDs: []string{"javascript", "javascriptreact"},
		UTF16: true, InputSuffixes: scriptInputs, Output: Output{Extension: ".js"}, MinKeys: scriptMinKeys, HasBareKeys: true,
	},
	{
		Name: "ts", Family: "ts", Extensions: []string{".ts", ".mts", ".cts", ".tsx"}, EditorIDs: []string{"typescript", "typescriptreact"},
		UTF16: true, InputSuffixes: scriptInputs, Output: Output{Extension: ".ts"}, MinKeys: scriptMinKeys, HasBareKeys: true, IsTypeChecked: true,
	},
	{Name: "c89", Family: "c", HasMemcmp: true, NamedIndexes: true, Output: header},
	{Name: "keys", Extensions: []string{".keys"}, EditorIDs: []string{"keyperf-keys", "keys"}, IsList: true},
	{Name: "gperf", Extensions: []string{".gperf"}, EditorIDs: []string{"gperf"}, IsList: true, Target: "c89"},
}

// Named returns the language with a name, or the zero Language.
func Named(name string) Language {
	return find(func(l *Language) bool { return l.Name == name })
}

// OfFile returns the language that a file's name implies, or the zero Language.
func OfFile(path string) Language {
	extension := strings.ToLower(filepath.Ext(path))
	return find(func(l *Language) bool { return slices.Contains(l.Extensions, extension) })
}

// OfEditorID returns the language that an editor means, or the zero Language.
func OfEditorID(id string) Language {
	return find(func(l *Language) bool { return slices.Contains(l.EditorIDs, id) })
}

func find(matches func(*Language) bool) Language {
	for i := range All {
		if matches(&All[i]) {
			return All[i]
		}
	}
	return Language{}
}
