name: action
on: [push, pull_request]
permissions:
  contents: read
jobs:
  example:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: ./
        with:
          modules: testdata/avionics.xml
          strict: "true"
          junit: out/junit.xml
          html: out/report.html
      - uses: actions/upload-artifact@v7
        if: always()
        with:
          name: reports
          path: out
