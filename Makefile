GOLANGCI_LINT := v2.15.0
ACTIONLINT    := v1.7.12
APIDIFF       := v0.0.0-20261121134650-e1094eeca1b5

# The commits whose API and files every later one must keep working.
RELEASES := 7afe91d

# The public configurations, reference spans and third-party schemas. They are
# not part of this repository, since their licences differ.
REFERENCE ?= ../shared
VERSION   ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo devel)
FUZZTIME  ?= 2m
# By default, shrinking each new input can take most of the time.
FUZZFLAGS := -fuzztime $(FUZZTIME) -fuzzminimizetime 10x
PLATFORMS := linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64

ACCEPTANCE := ./cmd/internal/acceptance
ALL_TAGS   := reference,browser,tools,mutate
LDFLAGS    := -X github.com/a653verify/a653verify/verifier.version=$(VERSION)

.PHONY: demo build test race check lint api mutate golden bench fuzz experiment dist pictures test-reference test-browser test-tools test-dist clean

# These need only Go.

demo: build
	@mkdir -p out
	@bin/a653verify verify testdata/avionics.xml --junit out/junit.xml --html out/report.html --json out/report.json
	@echo "The reports are in out/."

build:
	@go build -ldflags '$(LDFLAGS)' -o bin/ ./cmd/a653verify

test:
	go test ./...

check:
	go build ./...
	go vet -tags $(ALL_TAGS) ./...

lint: bin/golangci-lint-$(GOLANGCI_LINT)
	$< run --build-tags $(ALL_TAGS) ./...

api: bin/apidiff-$(APIDIFF)
	scripts/api.sh $< $(RELEASES)

# A mutant can loop for ever, and allocate as it goes. FILES is a pattern for those to try.
mutate:
	ulimit -v 4000000 && go run -tags mutate ./scripts/mutate '$(FILES)'

# Read the diff before you commit it.
golden:
	go test ./arinc ./reports ./cmd/internal/app -update

fuzz:
	go test ./arinc -run '^$$' -fuzz FuzzModule $(FUZZFLAGS)
	go test ./arinc -run '^$$' -fuzz FuzzTiming $(FUZZFLAGS)
	go test ./arinc -run '^$$' -fuzz FuzzQuantity $(FUZZFLAGS)
	go test ./arinc -run '^$$' -fuzz FuzzSheet $(FUZZFLAGS)
	go test ./internal/sheet -run '^$$' -fuzz FuzzEdit $(FUZZFLAGS)
	go test ./cmd/internal/measure -run '^$$' -fuzz FuzzRuns $(FUZZFLAGS)
	go test ./verifier/baseline -run '^$$' -fuzz FuzzBaseline $(FUZZFLAGS)
	go test $(ACCEPTANCE) -run '^$$' -fuzz FuzzVerify $(FUZZFLAGS)
	go test $(ACCEPTANCE) -run '^$$' -fuzz FuzzAudit $(FUZZFLAGS)

experiment: build
	@mkdir -p out
	bin/a653verify experiment --paper --csv out/experiment.csv --html out/experiment.html

# These need more, which .ci/run installs.

race:
	go test -race ./...

bench:
	REFERENCE=$(abspath $(REFERENCE)) go test -p 1 -tags reference -run '^$$' -bench . -timeout 40m ./memsched/... $(ACCEPTANCE)

test-reference:
	REFERENCE=$(abspath $(REFERENCE)) go test -count 1 -tags reference -run Reference $(ACCEPTANCE)

test-browser:
	go test -count 1 -tags browser -run Browser $(ACCEPTANCE)

test-tools: bin/actionlint-$(ACTIONLINT)
	$< .github/workflows/*.yml
	shellcheck .ci/run scripts/*.sh
	go test -count 1 -tags tools -run Tools $(ACCEPTANCE)

pictures: demo
	scripts/pictures.sh

dist:
	scripts/dist.sh '$(VERSION)' '$(LDFLAGS)' $(PLATFORMS)

test-dist: dist
	scripts/test-dist.sh '$(VERSION)'

clean:
	rm -rf bin dist out

bin/golangci-lint-$(GOLANGCI_LINT):
	GOBIN=$(abspath bin) go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI_LINT)
	mv bin/golangci-lint $@

bin/actionlint-$(ACTIONLINT):
	GOBIN=$(abspath bin) go install github.com/rhysd/actionlint/cmd/actionlint@$(ACTIONLINT)
	mv bin/actionlint $@

bin/apidiff-$(APIDIFF):
	GOBIN=$(abspath bin) go install golang.org/x/exp/cmd/apidiff@$(APIDIFF)
	mv bin/apidiff $@
