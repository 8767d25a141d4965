package lsp

import (
	"context"
	"errors"
	"io"
	"testing"

	"go.lsp.dev/jsonrpc2"
	"go.uber.org/zap"
	"go.uber.org/zap/zaptest/observer"

	"github.com/keyperf/keyperf/internal/lsptest"
)

func TestAPanicEndsOneRequest(t *testing.T) {
	serverIn, toServer := io.Pipe()
	fromServer, serverOut := io.Pipe()
	defer toServer.Close()
	defer serverOut.Close()
	core, logged := observer.New(zap.ErrorLevel)
	s := newServer(t.Context(), nil, zap.New(core))
	s.phase.Store(running)
	jsonrpc2.NewConn(newStream(serverIn, serverOut, s.log)).Go(t.Context(), s.guard(func(_ context.Context, req *jsonrpc2.Request) (any, error) {
		if req.Method() == "panic" {
			panic(errors.New("a bug"))
		}
		return true, nil
	}))

	c := lsptest.New(t, fromServer, toServer)
	c.Notify("panic", nil)
	if code := c.ErrorCode("panic", nil); code != int(jsonrpc2.InternalError) {
		t.Errorf("got code %d", code)
	}
	if !lsptest.Call[bool](c, "next", nil) || logged.Len() != 2 {
		t.Errorf("logged %d panics, want 2", logged.Len())
	}
}
