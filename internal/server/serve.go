// Package server is keyperf's language server. It is the only package that knows
// of LSP, JSON-RPC or UTF-16; everything it says comes from package analysis.
package server

import (
	"context"
	"errors"
	"io"
	"runtime/debug"
	"strings"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

// ErrNoShutdown is returned by [Serve] when the client sends exit without
// shutdown before it. The protocol asks for exit code 1 then.
var ErrNoShutdown = errors.New("the client sent exit without shutdown")

var errEditorGone = errors.New("the editor that started the server is gone")

// A Logger takes a message, and then names and values in turn.
type Logger interface {
	Warn(message string, fields ...any)
	Error(message string, fields ...any)
}

// Serve answers one client until it sends exit or closes the input.
func Serve(ctx context.Context, in io.Reader, out io.Writer, log Logger) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	stream := newStream(in, out, log)
	conn := jsonrpc2.NewConn(stream, jsonrpc2.WithCodec(codec{}))
	s := newServer(ctx, protocol.ClientDispatcher(conn), log)
	s.notify = conn.Notify
	// protocol.NewServer would handle messages concurrently, and so reorder edits.
	conn.Go(ctx, s.guard(protocol.CancelHandler(protocol.ServerHandler(s, jsonrpc2.MethodNotFoundHandler))))
	select {
	case <-conn.Done():
	case <-s.ctx.Done():
		return context.Cause(s.ctx)
	}
	if stream.sawExit && s.phase.Load() != shutDown {
		return ErrNoShutdown
	}
	return conn.Err()
}

// guard confines a failure to its message. Left alone, the library closes the
// connection on a panic, and on any error from a notification.
func (s *server) guard(next jsonrpc2.Handler) jsonrpc2.Handler {
	return func(ctx context.Context, req *jsonrpc2.Request) (result any, err error) {
		defer func() {
			if p := recover(); p != nil {
				s.logPanic(p)
				result, err = nil, jsonrpc2.Errorf(jsonrpc2.InternalError, "keyperf failed on %s: %v", req.Method(), p)
			}
			if errors.Is(err, jsonrpc2.ErrParse) {
				err = parameterError(req, err)
			}
			if err != nil && !req.IsCall() {
				s.log.Warn("dropped a notification", "method", req.Method(), "error", err)
				err = nil
			}
		}()
		if err := s.checkPhase(req.Method()); err != nil {
			return nil, err
		}
		// The library's own context is pooled, and must not outlive the call.
		return next(withRelease(withRawParams(context.WithoutCancel(ctx), req.Params())), req)
	}
}

// parameterError corrects the library, which calls bad parameters a parse
// error, and reports absent parameters even when the method is unknown.
func parameterError(req *jsonrpc2.Request, err error) error {
	method := req.Method()
	if len(req.Params()) == 0 && method != protocol.MethodInitialize && !strings.HasPrefix(method, "textDocument/") {
		return unknownMethod(method)
	}
	return jsonrpc2.Errorf(jsonrpc2.InvalidParams, "bad parameters for %s: %v", method, err)
}

func (s *server) logPanic(p any) {
	s.log.Error("recovered from a panic", "panic", p, "stack", string(debug.Stack()))
}

// codec encodes the protocol's unions, which the default codec cannot.
type codec struct{}

// Marshal keeps a nil list of folds null, where the library would write [].
func (codec) Marshal(v any) ([]byte, error) {
	if folds, ok := v.([]protocol.FoldingRange); ok && folds == nil {
		return []byte("null"), nil
	}
	return protocol.Marshal(v)
}

func (codec) Unmarshal(data []byte, v any) error { return protocol.Unmarshal(data, v) }
