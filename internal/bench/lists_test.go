package bench

import (
	"archive/zip"
	"go/build"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/keyperf/keyperf/internal/testenv"
	"github.com/keyperf/keyperf/internal/testkeys"
)

var (
	goLibrary = filepath.Join(build.Default.GOROOT, "src")
	domTypes  = filepath.Join(testenv.Root(), "node_modules/typescript/lib/lib.dom.d.ts")
)

const (
	crates    = "/usr/share/cargo/registry"
	jdkSource = "/usr/lib/jvm/openjdk-17/lib/src.zip"
	c89       = `auto break case char const continue default do double else enum extern float for goto if int long register return short
		signed sizeof static struct switch typedef union unsigned void volatile while `
)

// A keyList is given, or else is what a pattern matches in part of an installed file.
type keyList struct {
	name, words                 string
	file, after, until, pattern string
}

var keyLists = []keyList{
	{name: "go-keywords", words: strings.Join(testkeys.GoKeywords(), " ")},
	{name: "c11-keywords", words: c89 + "inline restrict _Alignas _Alignof _Atomic _Bool _Complex _Generic _Imaginary _Noreturn _Static_assert _Thread_local"},
	{name: "cpp20-keywords", words: c89 + `alignas alignof and and_eq asm bitand bitor bool catch char8_t char16_t char32_t class compl concept consteval
		constexpr constinit const_cast co_await co_return co_yield decltype delete dynamic_cast explicit export false friend inline mutable namespace new
		noexcept not not_eq nullptr operator or or_eq private protected public reinterpret_cast requires static_assert static_cast template this
		thread_local throw true try typeid typename using virtual wchar_t xor xor_eq`},
	{name: "rust-keywords", words: `as async await break const continue crate dyn else enum extern false fn for if impl in let loop match mod move mut pub ref
		return self Self static struct super trait true type unsafe use where while abstract become box do final gen macro override priv try typeof
		unsized virtual yield`},
	{name: "java-keywords", words: `abstract assert boolean break byte case catch char class const continue default do double else enum extends final finally
		float for goto if implements import instanceof int interface long native new package private protected public return short static strictfp
		super switch synchronized this throw throws transient try void volatile while`},
	{name: "python-keywords", words: `False None True and as assert async await break class continue def del elif else except finally for from global if import
		in is lambda nonlocal not or pass raise return try while with yield`},
	{name: "typescript-keywords", file: filepath.Join(testenv.Root(), "node_modules/typescript/lib/typescript.js"), after: "var textToKeywordObj = {", until: "};", pattern: `(\w+)"?\]?: \d`},
	{name: "http-methods", file: filepath.Join(goLibrary, "net/http/method.go"), pattern: `= "(\w+)"`},
	{name: "http-headers", file: filepath.Join(goLibrary, "vendor/golang.org/x/net/http2/hpack/static_table.go"), pattern: `Name: "([^"]+)"`},
	{name: "html-elements", file: domTypes, after: "interface HTMLElementTagNameMap {", until: "}", pattern: `"(\w+)":`},
	{name: "css-properties", file: domTypes, after: "\ninterface CSSStyleDeclaration {", until: "\n}", pattern: `docs/Web/CSS/([a-z][a-z-]+)\)`},
	{name: "x86-mnemonics", file: filepath.Join(goLibrary, "cmd/vendor/golang.org/x/arch/x86/x86asm/tables.go"), after: "var opNames", pattern: `: +"(\w+)"`},
	{name: "html-entities", file: filepath.Join(goLibrary, "html/entity.go"), pattern: `\t"(\w+);":`},
}

// lists returns those of the folder in $KEYS, or else keyLists.
func lists(b *testing.B) (all []testkeys.List) {
	b.Helper()
	if os.Getenv("KEYS") != "" {
		return testkeys.Folder(b)
	}
	for _, list := range keyLists {
		all = append(all, testkeys.List{Name: list.name, Keys: list.keys(b)})
	}
	return all
}

func (l keyList) keys(b *testing.B) (keys []string) {
	b.Helper()
	if l.file == "" {
		return strings.Fields(l.words)
	}
	content, err := os.ReadFile(l.file)
	testenv.Check(b, err)
	_, text, _ := strings.Cut(string(content), l.after)
	if l.until != "" {
		text, _, _ = strings.Cut(text, l.until)
	}
	for _, match := range regexp.MustCompile(l.pattern).FindAllStringSubmatch(text, -1) {
		if !slices.Contains(keys, match[1]) {
			keys = append(keys, match[1])
		}
	}
	if len(keys) < 5 {
		b.Fatalf("%s no longer holds the %s", l.file, l.name)
	}
	return keys
}

// A realText is source code: the files that a pattern matches in a folder or an archive.
type realText struct{ root, pattern, remedy string }

// realTexts holds that for each language's keywords, by the start of the list's name.
// Any other list meets Go.
var realTexts = map[string]realText{
	"go":         {goLibrary, "net/http/*.go", "install Go with its sources"},
	"c11":        {"/usr/include", "*.h", "apt-get install libc6-dev"},
	"cpp20":      {"/usr/include/c++", "*/bits/*.h", "apt-get install g++"},
	"rust":       {crates, "syn-*/src/*.rs", "apt-get install librust-syn-dev"},
	"java":       {jdkSource, "java.base/java/util/*.java", "apt-get install openjdk-17-source"},
	"python":     {"/usr/lib", "python3*/*.py", "apt-get install python3"},
	"typescript": {filepath.Join(testenv.Root(), "node_modules"), "typescript/lib/_tsc.js", "make node_modules"},
}

var (
	// wordOrSkipped also matches comments and strings, of which a lexer looks nothing up.
	wordOrSkipped = regexp.MustCompile(`(?s:/\*.*?\*/|""".*?""")|(//|# ).*|"(\\.|[^"\\\n])*"|\w+`)
	wordsOfText   = map[realText][]string{}
)

// realWords returns the identifiers and keywords of a list's real text, in order.
func realWords(b *testing.B, list string) []string {
	b.Helper()
	language, _, _ := strings.Cut(list, "-")
	text, ok := realTexts[language]
	if !ok {
		text = realTexts["go"]
	}
	if wordsOfText[text] == nil {
		wordsOfText[text] = text.words(b)
	}
	return wordsOfText[text]
}

func (r realText) words(b *testing.B) (words []string) {
	b.Helper()
	tree := os.DirFS(r.root)
	if archive, err := zip.OpenReader(r.root); err == nil {
		defer archive.Close()
		tree = archive
	}
	names, _ := fs.Glob(tree, r.pattern) // the pattern is well formed
	for _, name := range names {
		content, _ := fs.ReadFile(tree, name) // a broken link has no words
		for _, word := range wordOrSkipped.FindAllString(string(content), -1) {
			if strings.IndexByte(`/#"0123456789`, word[0]) < 0 {
				words = append(words, word)
			}
		}
		if len(words) >= streamLength {
			break
		}
	}
	if len(words) == 0 {
		b.Fatalf("no %s in %s: %s", r.pattern, r.root, r.remedy)
	}
	return words
}
