version: "2"

run:
  tests: true

linters:
  default: standard
  enable:
    - bidichk # invisible characters that reorder source text
    - errorlint # comparisons and formats that miss a wrapped error
    - misspell # most of our strings are messages for people
    - nilerr # an error that is checked and then dropped
    - nolintlint # an exemption names its linter and gives a reason
    - unconvert
  settings:
    errcheck:
      # Text goes to buffers, or to a stream whose failure there is nowhere left to report.
      exclude-functions:
        - fmt.Fprint
        - fmt.Fprintf
        - fmt.Fprintln
    nolintlint:
      require-explanation: true
      require-specific: true
    staticcheck:
      # A vocabulary for writing typed cores in tests.
      dot-import-whitelist:
        - slovo.local/core/ir/irtest

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
