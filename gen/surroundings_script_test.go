package gen_test

import (
	"strings"
	"testing"

	"github.com/keyperf/keyperf/gen"
	"github.com/keyperf/keyperf/internal/testenv"
)

var strictTS = strings.Fields("--strict --noUncheckedIndexedAccess --noUnusedLocals --noUnusedParameters --noImplicitReturns --target es2020 --module commonjs")

// runScript checks and runs a module that is both JavaScript and TypeScript,
// apart from its generated code.
func runScript(t *testing.T, lang gen.Language, program string) string {
	t.Helper()
	dir := testenv.NewDir(t)
	if lang == gen.JavaScript {
		dir.Write("main.mjs", program)
		return dir.Run(testenv.Need(t, "node"), "main.mjs")
	}
	dir.Write("main.ts", program+"\nexport {};\n")
	dir.Run(testenv.Need(t, "tsc"), append(strictTS, "main.ts")...)
	return dir.Run(testenv.Need(t, "node"), "main.js")
}

func TestTypeScriptBesideATypeNamedReturnType(t *testing.T) {
	t.Parallel()
	fn := gen.Function{Name: "find", Avoid: toAvoid(gen.TypeScript, "ReturnType"), Result: values("", "", "4", "5")}
	code := codeOf(t, tableIn(t, gen.TypeScript, []string{"if", "do"}, ""), fn)
	checkOutput(t, runScript(t, gen.TypeScript, "export enum ReturnType { Void }\n"+code+`console.log(find("do"));`), "5")
}

func TestScriptsAmongUserCode(t *testing.T) {
	t.Parallel()
	const hidden = "Math, Uint8Array, Uint16Array, Uint32Array"
	for _, lang := range []gen.Language{gen.JavaScript, gen.TypeScript} {
		hashes, calls := everyHash(t, lang, gen.Function{Avoid: toAvoid(lang, hidden)}, `&& %s("else") === 1`)
		avoid := gen.Function{Avoid: toAvoid(lang, hidden)}
		// The lists have no semicolons, and one is not yet initialized where its code stands.
		checkOutput(t, runScript(t, lang, "export const ["+hidden+"] = [1, 2, 3, 4]\n"+hashes+
			"const s = ['if', 'else', 'for']\n"+lookupOf(t, lang, "s", avoid)+
			lookupOf(t, lang, "later", avoid)+"const later = ['if', 'else', 'for']\n"+
			codeOf(t, tableIn(t, lang, nil, ""), gen.Function{Name: "none"})+`
const words = ["if", "else", "for", "do"];
words.forEach(lookup_s);
new Set(words).forEach(lookup_s);
console.log(true`+calls+`, [words.map(lookup_s), words.flatMap(lookup_s), words.filter(lookup_s), words.map(none)].join(" "));
console.log(lookup_s("xelse", 1), lookup_s("xelsex", 1, 5), lookup_s("ifx", undefined, 2));
`), "true 0,1,2,-1 0,1,2,-1 else,for,do -1,-1,-1,-1\n1 1 0")
	}
}

func TestScriptLookupServesAsACallback(t *testing.T) {
	t.Parallel()
	got := runScript(t, gen.JavaScript, codeOf(t, tableIn(t, gen.JavaScript, threeKeys, ""), gen.Function{Name: "lookup"})+`
const answers = [];
new Set(["if", "else", "for", "do"]).forEach((...all) => answers.push(lookup(...all)));
console.log(answers.join(" "));
console.log("if else for do".replace(/\w+/g, lookup));
`)
	checkOutput(t, got, strings.Repeat("0 1 2 -1\n", 2))
}

func TestTypeScriptAssertsATuple(t *testing.T) {
	t.Parallel()
	dir, code := testenv.NewDir(t), lookupOf(t, gen.TypeScript, "words", gen.Function{Shape: gen.ArrayList, Length: 3})
	dir.Write("fresh.ts", "const words = ['if', 'else', 'for'] as const\n"+code+"export {}\n")
	dir.Write("stale.ts", "const words = ['if', 'else'] as const\n"+code+"export {}\n")
	errors, _, _ := dir.Try(testenv.Need(t, "tsc"), append(strictTS, "fresh.ts", "stale.ts")...)
	if strings.Contains(errors, "fresh.ts") || !strings.Contains(errors, "run keyperf fix") {
		t.Errorf("got\n%s", errors)
	}
}
