package e2e

import (
	"encoding/json"
	"path/filepath"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"

	"github.com/keyperf/keyperf/internal/testenv"
)

// gosec keeps a copy of the OASIS schema for SARIF 2.1.0, with Errata 01.
const (
	schemaModule = "github.com/securego/gosec/v2@v2.29.0"
	schemaFile   = "report/sarif/testdata/sarif-schema-2.1.0.json"
)

func sarifSchema(t *testing.T) *jsonschema.Schema {
	t.Helper()
	testenv.SkipIfShort(t, "downloads the SARIF schema")
	out, _, code := testenv.NewModule(t).Try("go", "mod", "download", "-json", schemaModule)
	if code != 0 {
		testenv.Missing(t, schemaModule)
	}
	var downloaded struct{ Dir string }
	testenv.Check(t, json.Unmarshal([]byte(out), &downloaded))
	compiler := jsonschema.NewCompiler()
	compiler.AssertFormat()
	schema, err := compiler.Compile(filepath.Join(downloaded.Dir, schemaFile))
	testenv.Check(t, err)
	return schema
}

func TestSARIFMatchesItsSchema(t *testing.T) {
	t.Parallel()
	schema, dir := sarifSchema(t), faultyModule(t)
	validate := func(log string) error {
		value, err := jsonschema.UnmarshalJSON(strings.NewReader(log))
		testenv.Check(t, err)
		return schema.Validate(value)
	}
	dir.Write("a b#[é]%.c", "//keyperf:table output=words.h\nconst char *words[] = {\"if\"};\n")
	dir.Write("c:d.keys", "if\nif\n")
	dir.Write("words.py", "# keyperf:table\n")
	for _, paths := range [][]string{{".", "words.py"}, {dir.Path}, {"valid.go"}} {
		log, _, _ := dir.Try(keyperf, append([]string{"check", "--format", "sarif"}, paths...)...)
		testenv.Check(t, validate(log))
		if validate(strings.Replace(log, `"fullDescription"`, `"longDescription"`, 1)) == nil {
			t.Fatal("the schema accepts an unknown property")
		}
	}
}
