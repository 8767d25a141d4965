version: "2"
linters:
  default: standard
  enable: [copyloopvar, errorlint, gocritic, misspell, nilerr, nolintlint, revive, unconvert, unparam]
  settings:
    errcheck:
      # Reports go through a bufio.Writer, whose Flush returns the first error.
      exclude-functions: [fmt.Fprint, fmt.Fprintf, fmt.Fprintln]
  exclusions:
    presets: [std-error-handling]
    rules:
      # The reader sees one file without its imports, which is what ast.Object is for.
      - path: analysis/internal/golang/
        text: "SA1019: .*(ast\\.Object|\\.Obj|\\.Scope)"
formatters:
  enable: [gofmt, goimports]
  settings:
    goimports:
      local-prefixes: [github.com/keyperf/keyperf]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
