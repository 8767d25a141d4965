package server

import (
	"io"
	"log/slog"
	"strings"
	"testing"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"github.com/keyperf/keyperf/internal/lsptest"
	"github.com/keyperf/keyperf/internal/progress"
	"github.com/keyperf/keyperf/internal/testenv"
)

func TestLongWorkIsShownUntilAllOfItEnds(t *testing.T) {
	serverIn, toServer := io.Pipe()
	fromServer, serverOut := io.Pipe()
	defer toServer.Close()
	defer serverOut.Close()
	log := slog.New(slog.DiscardHandler)
	conn := jsonrpc2.NewConn(newStream(serverIn, serverOut, log), jsonrpc2.WithCodec(codec{}))
	conn.Go(t.Context(), jsonrpc2.MethodNotFoundHandler)
	s, c := newServer(t.Context(), protocol.ClientDispatcher(conn), log), lsptest.New(t, fromServer, toServer)
	s.can.progress = true
	await := func(text string) lsptest.Message {
		return c.Await(func(m lsptest.Message) bool { return strings.Contains(m.Method+string(m.Params), text) })
	}

	_, firstDone := s.work.begin(t.Context())
	ctx, secondDone := s.work.begin(t.Context())
	c.Reply(await("workDoneProgress/create"), nil)
	await(`"begin"`)
	firstDone()
	testenv.Check(t, progress.Report(ctx, "placing keys", 1, 4))
	await(`"placing keys","percentage":25`)
	secondDone()
	await(`"end"`)
	if extra := c.Backlog(); extra != nil {
		t.Errorf("also sent %+v", extra)
	}
}
