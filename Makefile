# Every target does its own set-up. Outside Go tools are built into .tools/.
TOOLS := $(CURDIR)/.tools

.PHONY: build demo test lint clean

build:
	CGO_ENABLED=0 go build -trimpath -o bin/ ./cmd/keyperf

# Shows the collision in a copy of the example, fixes it, and runs the table.
demo: build
	rm -rf bin/demo && cp -R examples/states bin/demo
	bin/keyperf check bin/demo || test $$? = 1
	bin/keyperf fix --retune bin/demo
	cd bin/demo && go run . ARIZONA ATLANTIS

test: $(TOOLS)/staticcheck node_modules
	go test -timeout 30m ./...
	go test -race ./lsp

lint: $(TOOLS)/golangci-lint
	$(TOOLS)/golangci-lint run
	cd examples/lexer && $(TOOLS)/golangci-lint run
	luacheck --quiet e2e

clean:
	rm -rf bin $(TOOLS)

$(TOOLS)/staticcheck:
	GOBIN=$(TOOLS) go install honnef.co/go/tools/cmd/staticcheck@v0.8.2

$(TOOLS)/golangci-lint:
	GOBIN=$(TOOLS) go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0

# Without npm, the tests that need these packages are skipped.
node_modules: package-lock.json
	if command -v npm >/dev/null; then npm ci --no-audit --no-fund && touch $@; fi
