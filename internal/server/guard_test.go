package server

import (
	"context"
	"errors"
	"io"
	"log/slog"
	"strings"
	"testing"

	"go.lsp.dev/jsonrpc2"

	"github.com/keyperf/keyperf/internal/lsptest"
)

func TestAPanicEndsOneRequest(t *testing.T) {
	serverIn, toServer := io.Pipe()
	fromServer, serverOut := io.Pipe()
	defer toServer.Close()
	defer serverOut.Close()
	var logged strings.Builder
	s := newServer(t.Context(), nil, slog.New(slog.NewTextHandler(&logged, nil)))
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
	if !lsptest.Call[bool](c, "next", nil) || strings.Count(logged.String(), "level=ERROR") != 2 {
		t.Errorf("want two panics in the log: %s", &logged)
	}
}
