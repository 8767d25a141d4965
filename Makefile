# Every target does its own set-up. Outside tools are installed into .tools/.
TOOLS := $(CURDIR)/.tools
PLATFORMS := linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64
# The benchmarks to run, and the folder of .keys files to run them on.
BENCH := .
KEYS :=
# The seed of the generated programs, and how many batches of them to try.
SEED := $(shell date +%s)
ROUNDS := 20
# Flags for the corpus, such as -languages go,c -sample 10.
CORPUS :=

.PHONY: build demo quick test programs lint bench corpus library vsix dist clean

build:
	CGO_ENABLED=0 go build -trimpath -o bin/ ./cmd/keyperf

# Shows the collision in a copy of the example, fixes it, and runs the table.
demo: build
	rm -rf bin/demo && cp -R examples/states bin/demo
	bin/keyperf check bin/demo || test $$? = 1
	bin/keyperf fix --retune bin/demo
	cd bin/demo && go run . ARIZONA ATLANTIS

# The tests that need nothing but Go, less the slow ones.
quick:
	go test -short ./...

test: $(TOOLS)/staticcheck node_modules editors/vscode/node_modules $(TOOLS)/code-server/installed
	go test -timeout 30m ./...
	go test -race -timeout 30m ./lsp ./internal/server

# Many more generated programs than make test tries, and other ones each time.
programs: node_modules
	go test -v -timeout 2h ./e2e/programs -seed $(SEED) -rounds $(ROUNDS)
	go test -timeout 2h ./e2e/switches -seed $(SEED) -rounds $(ROUNDS)

lint: $(TOOLS)/golangci-lint editors/vscode/node_modules
	$(TOOLS)/golangci-lint run
	cd examples/lexer && $(TOOLS)/golangci-lint run
	luacheck --quiet e2e editors/nvim
	cd editors/vscode && npm run --silent check

bench: node_modules
	KEYS=$(abspath $(KEYS)) go test -p 1 -timeout 2h -run '^$$' -bench '$(BENCH)' -benchtime 0.2s ./gen/...
	KEYS=$(abspath $(KEYS)) go test -timeout 2h -run '^$$' -bench '$(BENCH)' -benchtime 1x ./internal/bench $(if $(CHART),-chart $(abspath $(CHART)))

# Tries every keyword-like list and every switch in the real code on this machine.
corpus: node_modules editors/vscode/node_modules
	go run ./internal/corpus $(CORPUS)

# Converts all of Go's library, and runs the tests of the packages that change.
library:
	go test -v -timeout 3h ./e2e -run ConvertingGosLibrary -whole-library

# For another platform than this one: make vsix PLATFORM=darwin/arm64
vsix: editors/vscode/node_modules
	node editors/vscode/scripts/package.mjs dist $(PLATFORM)

dist:
	scripts/dist dist $(PLATFORMS)

clean:
	rm -rf bin dist $(TOOLS) node_modules editors/vscode/node_modules

$(TOOLS)/staticcheck:
	GOBIN=$(TOOLS) go install honnef.co/go/tools/cmd/staticcheck@v0.8.2

$(TOOLS)/golangci-lint:
	scripts/build-golangci $@

# Without these tools, the tests that need what they install are skipped.
node_modules editors/vscode/node_modules: %node_modules: %package-lock.json
	if command -v npm >/dev/null; then (cd $(@D) && npm ci --no-audit --no-fund) && touch $@; fi

$(TOOLS)/code-server/installed: scripts/install-code-server
	if command -v npm >/dev/null && command -v rg >/dev/null && command -v chromium >/dev/null; then $< $(@D); fi
