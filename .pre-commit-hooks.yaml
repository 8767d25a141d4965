- id: keyperf
  name: keyperf check
  description: Reports keyword lists that collide, and lookups that are missing or stale.
  entry: keyperf check
  language: golang
  files: &sources '(?i)\.(go|c|h|def|cc|cpp|cxx|c\+\+|hh|hpp|hxx|h\+\+|inl|ipp|inc|rs|java|js|mjs|cjs|jsx|ts|mts|cts|tsx|keys|gperf)$'
  exclude: &not-ours '(^|/)(vendor|node_modules|testdata)/'
  require_serial: true # it uses every core by itself
- id: keyperf-fix
  name: keyperf fix
  description: Generates the lookups that are missing or stale.
  entry: keyperf fix
  language: golang
  files: *sources
  exclude: *not-ours
  require_serial: true
