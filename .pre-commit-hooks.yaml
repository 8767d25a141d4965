- id: keyperf
  name: keyperf check
  description: Reports keyword lists that collide, and lookups that are missing or stale.
  entry: keyperf check --pre-commit
  language: golang
  files: &sources '(?i)\.(go|c|h|def|m|cc|cpp|cxx|c\+\+|hh|hpp|hxx|h\+\+|inl|ipp|inc|tpp|tcc|txx|cppm|ccm|cxxm|c\+\+m|ixx|cu|cuh|hip|mm|ino|rs|java|js|mjs|cjs|jsx|ts|mts|cts|tsx|keys|gperf)$'
  exclude: &not-ours '(^|/)(vendor|node_modules|testdata)/'
  always_run: true # pre-commit passes no deleted files, so keyperf asks git for them
  require_serial: true # it uses every core by itself
- id: keyperf-fix
  name: keyperf fix
  description: Generates the lookups that are missing or stale.
  entry: keyperf fix --pre-commit
  language: golang
  files: *sources
  exclude: *not-ours
  always_run: true
  require_serial: true
