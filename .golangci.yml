version: "2"
formatters:
  enable: [gofmt]
linters:
  enable: [depguard, errorlint, gocritic, gocyclo, lll, misspell, nilerr, nolintlint, predeclared, revive, unconvert, unparam, usetesting, wastedassign]
  settings:
    gocyclo:
      min-complexity: 25
    lll:
      line-length: 120
      tab-width: 4
    misspell:
      ignore-rules: [misspelt]
    revive:
      rules:
        - name: exported
        - name: package-comments
        - name: unused-parameter
        - name: receiver-naming
        - name: error-strings
    # Data flows one way: file, model, result, report.
    depguard:
      rules:
        memsched:
          list-mode: strict
          files: ["**/memsched/**", "!$test"]
          allow: [cmp, context, errors, fmt, iter, math, runtime$, slices, sort, strconv, sync, github.com/a653verify/a653verify/memsched]
        arinc:
          list-mode: strict
          files: ["**/arinc/**", "!$test"]
          allow: [$gostd, github.com/a653verify/a653verify/internal, github.com/beevik/etree, golang.org/x/text]
        kernel:
          list-mode: strict
          files: ["**/internal/kernel/**"]
          allow: [$gostd]
        verifier:
          list-mode: strict
          files: ["**/verifier/**", "!$test"]
          allow:
            - $gostd
            - github.com/a653verify/a653verify/arinc
            - github.com/a653verify/a653verify/internal
            - github.com/a653verify/a653verify/memsched$
            - github.com/a653verify/a653verify/verifier$
            - github.com/a653verify/a653verify/verifier/internal
        audit:
          list-mode: strict
          files: ["**/verifier/audit/**"]
          allow: [$gostd]
        reports:
          list-mode: strict
          files: ["**/reports/**", "!$test"]
          allow:
            - $gostd
            - github.com/a653verify/a653verify/arinc
            - github.com/a653verify/a653verify/internal
            - github.com/a653verify/a653verify/memsched$
            - github.com/a653verify/a653verify/verifier$
            - github.com/a653verify/a653verify/verifier/baseline
            - golang.org/x/text
  exclusions:
    rules:
      # Files that were only read.
      - linters: [errcheck]
        source: "defer file\\.Close\\(\\)"
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
