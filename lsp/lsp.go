// Package lsp runs keyperf's language server.
package lsp

import (
	"context"
	"io"

	"go.uber.org/zap"

	"github.com/keyperf/keyperf/internal/server"
)

// ErrNoShutdown is returned by [Serve] when the client sends exit without
// shutdown before it. The protocol asks for exit code 1 then.
var ErrNoShutdown = server.ErrNoShutdown

// Serve answers one client until it sends exit or closes the input.
func Serve(ctx context.Context, in io.Reader, out io.Writer, log *zap.Logger) error {
	return server.Serve(ctx, in, out, zapLogger{log.Sugar()})
}

// The command does without this package, since zap brings in net/http and slows every start.
type zapLogger struct{ log *zap.SugaredLogger }

func (z zapLogger) Warn(message string, fields ...any)  { z.log.Warnw(message, fields...) }
func (z zapLogger) Error(message string, fields ...any) { z.log.Errorw(message, fields...) }
