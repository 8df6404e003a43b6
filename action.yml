name: a653verify
description: Prove that ARINC 653 partitions finish inside their windows under worst-case memory contention
inputs:
  modules:
    description: Module files or folders, one path or glob to a line
    required: true
  timing:
    description: The timing file, if it is not inside or beside each module
    default: ""
  strict:
    description: Fail on warnings too, such as missing timing data (true or false)
    default: "false"
  structure-only:
    description: Let a module without timing data pass a strict gate (true or false)
    default: "false"
  baseline:
    description: A stored JSON report whose findings do not fail the gate
    default: ""
  junit:
    description: Where to write a JUnit report
    default: ""
  html:
    description: Where to write an HTML report
    default: ""
  json:
    description: Where to write a JSON report
    default: ""
  sarif:
    description: Where to write a SARIF report
    default: ""
runs:
  using: composite
  steps:
    - uses: actions/setup-go@v7
      with:
        go-version: "1.26"
        cache: false
    - shell: bash
      run: bash "$GITHUB_ACTION_PATH/scripts/action.sh"
      env:
        INPUT_MODULES: ${{ inputs.modules }}
        INPUT_TIMING: ${{ inputs.timing }}
        INPUT_STRICT: ${{ inputs.strict }}
        INPUT_STRUCTURE_ONLY: ${{ inputs.structure-only }}
        INPUT_BASELINE: ${{ inputs.baseline }}
        INPUT_JUNIT: ${{ inputs.junit }}
        INPUT_HTML: ${{ inputs.html }}
        INPUT_JSON: ${{ inputs.json }}
        INPUT_SARIF: ${{ inputs.sarif }}
