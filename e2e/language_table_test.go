package e2e

import (
	"cmp"
	"encoding/json"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/keyperf/keyperf/internal/language"
	"github.com/keyperf/keyperf/internal/testenv"
)

// The editors and pre-commit cannot import internal/language, so they repeat
// parts of its table. These tests hold each copy to it.

// expectSameSet reports what a list lacks, and what it has in surplus.
func expectSameSet(t *testing.T, what string, got, want []string) {
	t.Helper()
	for _, item := range want {
		if !slices.Contains(got, item) {
			t.Errorf("%s: %q is missing", what, item)
		}
	}
	for _, item := range got {
		if !slices.Contains(want, item) {
			t.Errorf("%s: %q is not in internal/language", what, item)
		}
	}
}

// captured returns the first group of the first match of a pattern in a file.
func captured(t *testing.T, name, pattern string) string {
	t.Helper()
	match := regexp.MustCompile(pattern).FindStringSubmatch(page(t, name))
	if match == nil {
		t.Fatalf("%s has no match for %s", name, pattern)
	}
	return match[1]
}

// quotedWords returns the words of a list such as `"go", "c"`.
func quotedWords(list string) []string {
	return strings.Fields(strings.NewReplacer(`"`, " ", ",", " ").Replace(list))
}

// neovimNames has the file types that Neovim spells otherwise than VS Code.
var neovimNames = map[string]string{"keyperf-keys": "keys", "cuda-cpp": "cuda", "objective-c": "objc", "objective-cpp": "objcpp"}

// vscodeIDs leaves out Neovim's names. VS Code opens an Arduino sketch as C++.
func vscodeIDs(l language.Language) []string {
	neovimOnly := append(slices.Collect(maps.Values(neovimNames)), "arduino")
	return slices.DeleteFunc(slices.Clone(l.EditorIDs), func(id string) bool { return slices.Contains(neovimOnly, id) })
}

// irregularScopes has the TextMate scopes that are not "source." and the ID.
var irregularScopes = map[string]string{
	"javascript": "source.js", "javascriptreact": "source.js.jsx",
	"typescript": "source.ts", "typescriptreact": "source.tsx",
	"objective-c": "source.objc", "objective-cpp": "source.objcpp",
	"keyperf-keys": "text.keyperf-keys",
}

func scopeOf(id string) string {
	if scope, irregular := irregularScopes[id]; irregular {
		return scope
	}
	return "source." + id
}

func TestVSCodeHasEveryLanguage(t *testing.T) {
	var wantIDs, wantEvents, wantExtensions, wantGrammars, wantScopes []string
	for _, l := range language.All {
		for _, id := range vscodeIDs(l) {
			wantIDs = append(wantIDs, id)
			wantScopes = append(wantScopes, scopeOf(id))
			if !l.IsList {
				wantEvents = append(wantEvents, "onLanguage:"+id)
				continue
			}
			// The extension defines this language, which also activates it.
			wantGrammars = append(wantGrammars, id+" "+scopeOf(id))
			for _, extension := range l.Extensions {
				wantExtensions = append(wantExtensions, id+" "+extension)
			}
		}
	}

	var manifest struct {
		ActivationEvents []string
		Contributes      struct {
			Languages []struct {
				ID         string
				Extensions []string
			}
			Grammars []struct {
				Language, ScopeName string
				InjectTo            []string
			}
		}
	}
	testenv.Check(t, json.Unmarshal([]byte(page(t, "editors/vscode/package.json")), &manifest))
	var extensions, grammars, scopes []string
	for _, l := range manifest.Contributes.Languages {
		if len(l.Extensions) == 0 {
			t.Errorf("package.json: the language %q has no extensions", l.ID)
		}
		for _, extension := range l.Extensions {
			extensions = append(extensions, l.ID+" "+extension)
		}
	}
	for _, grammar := range manifest.Contributes.Grammars {
		scopes = append(scopes, grammar.InjectTo...)
		if grammar.Language != "" {
			grammars = append(grammars, grammar.Language+" "+grammar.ScopeName)
		}
	}
	expectSameSet(t, "package.json, activationEvents", manifest.ActivationEvents, wantEvents)
	expectSameSet(t, "package.json, languages", extensions, wantExtensions)
	expectSameSet(t, "package.json, grammars", grammars, wantGrammars)
	expectSameSet(t, "package.json, injectTo", scopes, wantScopes)

	ids := captured(t, "editors/vscode/src/extension.ts", `const languages = \[([^\]]*)\]`)
	expectSameSet(t, "extension.ts", quotedWords(ids), wantIDs)
}

func TestNeovimHasEveryLanguage(t *testing.T) {
	var wantFiletypes, wantRules []string
	for _, l := range language.All {
		for _, id := range l.EditorIDs {
			filetype := cmp.Or(neovimNames[id], id)
			if !slices.Contains(l.EditorIDs, filetype) {
				t.Errorf("internal/language lacks Neovim's %q", filetype)
			}
			wantFiletypes = append(wantFiletypes, filetype)
			if !l.IsList {
				continue // Neovim detects programming languages by itself
			}
			for _, extension := range l.Extensions {
				wantRules = append(wantRules, "autocmd BufRead,BufNewFile *"+extension+" setfiletype "+filetype)
			}
		}
	}
	filetypes := captured(t, "editors/nvim/lua/keyperf/config.lua", `M\.filetypes = \{([^}]*)\}`)
	expectSameSet(t, "config.lua", quotedWords(filetypes), wantFiletypes)
	rules := strings.Split(strings.TrimSpace(page(t, "editors/nvim/ftdetect/keyperf.vim")), "\n")
	expectSameSet(t, "ftdetect/keyperf.vim", rules, wantRules)
}

func TestPreCommitHasEveryExtension(t *testing.T) {
	const hooks = ".pre-commit-hooks.yaml"
	pattern := regexp.MustCompile(captured(t, hooks, `files: &sources '(.*)'`))
	var want []string
	for _, l := range language.All {
		for _, extension := range l.Extensions {
			want = append(want, regexp.QuoteMeta(strings.TrimPrefix(extension, ".")))
			for _, name := range []string{"a" + extension, "a" + strings.ToUpper(extension)} {
				if !pattern.MatchString(name) {
					t.Errorf("%s does not match %s", hooks, name)
				}
			}
		}
	}
	alternatives := captured(t, hooks, `files: &sources '.*\\\.\((.*)\)\$'`)
	expectSameSet(t, hooks, strings.Split(alternatives, "|"), want)
}
