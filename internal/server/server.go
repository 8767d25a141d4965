package server

import (
	"context"
	"sync"
	"sync/atomic"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/keyperf/keyperf/internal/version"
)

// The phases of a server's life.
const (
	starting int32 = iota
	running
	shutDown
)

// A server's handlers run one at a time, in the order of the messages, until
// one calls letOthersRun. From there on it works from its snapshot.
type server struct {
	protocol.UnimplementedServer

	ctx    context.Context // ends with the connection
	stop   context.CancelCauseFunc
	client protocol.Client
	// notify sends a notification that the protocol does not define.
	notify func(ctx context.Context, method string, params any) error
	work   workReporter
	log    Logger
	phase  atomic.Int32
	can    clientFeatures

	settings atomic.Pointer[settings]

	// mu guards documents.
	mu        sync.Mutex
	documents map[uri.URI]*snapshot
	// texts has each document's text again, for the analyzer to read while mu is held.
	texts sync.Map
	// watched is the set of names that the client has been asked to watch.
	watched sync.Map
	// publishing is held from checking that a snapshot is current until its
	// diagnostics are sent, so that older ones never follow newer ones.
	publishing sync.Mutex
}

func newServer(ctx context.Context, client protocol.Client, log Logger) *server {
	s := &server{client: client, log: log, documents: map[uri.URI]*snapshot{}}
	s.ctx, s.stop = context.WithCancelCause(ctx)
	s.work.server = s
	s.settings.Store(&defaultSettings)
	return s
}

// checkPhase rejects messages that come at the wrong time.
func (s *server) checkPhase(method string) error {
	switch phase := s.phase.Load(); {
	case phase == starting && method != protocol.MethodInitialize:
		return jsonrpc2.NewError(jsonrpc2.ServerNotInitialized, "send initialize first")
	case phase == running && method == protocol.MethodInitialize:
		return jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server is already initialized")
	case phase == shutDown:
		return jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server is shut down: send exit")
	}
	return nil
}

func (s *server) Initialize(_ context.Context, params *protocol.InitializeParams) (*protocol.InitializeResult, error) {
	s.can = featuresOf(params.Capabilities)
	s.configure(params.InitializationOptions)
	s.phase.Store(running)
	s.background(func() error { s.poll(params.ProcessID); return nil })
	capabilities := protocol.ServerCapabilities{
		PositionEncoding: protocol.PositionEncodingKindUTF16,
		TextDocumentSync: &protocol.TextDocumentSyncOptions{
			OpenClose: new(true), Change: new(protocol.TextDocumentSyncKindIncremental), Save: protocol.Boolean(true),
		},
		CodeActionProvider:     &protocol.CodeActionOptions{CodeActionKinds: actionKinds, ResolveProvider: new(true)},
		ExecuteCommandProvider: protocol.ExecuteCommandOptions{Commands: []string{commandApply, commandShowFixes}},
		CompletionProvider:     &protocol.CompletionOptions{TriggerCharacters: []string{" ", "=", ","}},
		CodeLensProvider:       &protocol.CodeLensOptions{ResolveProvider: new(false)},
		DocumentLinkProvider:   &protocol.DocumentLinkOptions{},
		HoverProvider:          protocol.Boolean(true),
		InlayHintProvider:      protocol.Boolean(true),
		FoldingRangeProvider:   protocol.Boolean(true),
	}
	if !s.can.literals {
		capabilities.CodeActionProvider = protocol.Boolean(true)
	}
	if s.can.pull {
		capabilities.DiagnosticProvider = &protocol.DiagnosticOptions{Identifier: new("keyperf")}
	}
	return &protocol.InitializeResult{
		ServerInfo: protocol.ServerInfo{Name: "keyperf", Version: protocol.NewOptional(version.String())}, Capabilities: capabilities,
	}, nil
}

func (s *server) Shutdown(context.Context) error {
	s.phase.Store(shutDown)
	return nil
}

// Request gets the methods that the protocol does not define.
func (s *server) Request(_ context.Context, method string, _ any) (any, error) {
	return nil, unknownMethod(method)
}

func unknownMethod(method string) error {
	return jsonrpc2.Errorf(jsonrpc2.MethodNotFound, "keyperf has no method %q", method)
}
