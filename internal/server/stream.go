package server

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"strconv"
	"sync"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"github.com/keyperf/keyperf/internal/lazy"
)

const (
	maxMessageBytes = 256 << 20
	// drainTimeout bounds the wait for answers that are owed when the input ends.
	drainTimeout = 5 * time.Second
)

// A stream reads messages as the library's does, except that it answers a
// malformed one and goes on, where the library would hang up.
type stream struct {
	in  *bufio.Reader
	out io.Writer
	log Logger

	writing    sync.Mutex
	unanswered sync.WaitGroup
	sawExit    bool
}

func newStream(in io.Reader, out io.Writer, log Logger) *stream {
	return &stream{in: bufio.NewReaderSize(in, 64<<10), out: out, log: log}
}

func (s *stream) Read(ctx context.Context) (jsonrpc2.Message, int64, error) {
	for {
		body, err := s.readBody()
		var message jsonrpc2.Message
		if err == nil {
			message, err = jsonrpc2.DecodeMessage(body)
		} else if !errors.Is(err, errTooLarge) {
			return nil, 0, s.drain(err)
		}
		switch m := message.(type) {
		case *jsonrpc2.Call:
			s.unanswered.Add(1)
		case *jsonrpc2.Notification:
			s.sawExit = m.Method() == protocol.MethodExit
			if s.sawExit {
				return nil, 0, s.drain(io.EOF)
			}
		}
		if err == nil {
			return message, int64(len(body)), nil
		}
		s.log.Warn("skipped a message", "error", err)
		s.unanswered.Add(1) // Write counts every response as an answer
		if _, err := s.Write(ctx, jsonrpc2.NewResponse(jsonrpc2.ID{}, nil, err)); err != nil {
			return nil, 0, err
		}
	}
}

// The pattern is not anchored: after a body of unknown length, the next header
// starts in the middle of a line.
var contentLength = lazy.Regexp(`(?i)content-length:[ \t]*(\d{1,18})[ \t]*\r?\n$`)

var errTooLarge = jsonrpc2.Errorf(jsonrpc2.InvalidRequest, "too-large: the message is past the limit of %d MiB", maxMessageBytes>>20)

// readBody skips anything up to a header with a length, and returns its body.
func (s *stream) readBody() ([]byte, error) {
	length := int64(-1)
	for {
		line, err := s.in.ReadSlice('\n')
		if errors.Is(err, bufio.ErrBufferFull) {
			continue
		}
		if err != nil {
			return nil, err
		}
		if m := contentLength().FindSubmatch(line); m != nil {
			length, _ = strconv.ParseInt(string(m[1]), 10, 64) // 18 digits always fit
		} else if length >= 0 && len(bytes.TrimSpace(line)) == 0 {
			break
		}
	}
	if length > maxMessageBytes {
		if _, err := io.CopyN(io.Discard, s.in, length); err != nil {
			return nil, err
		}
		return nil, errTooLarge
	}
	body := make([]byte, length)
	_, err := io.ReadFull(s.in, body)
	return body, err
}

// drain waits for the answers still owed, since the library sends none once
// reading has ended. It returns how reading ended.
func (s *stream) drain(err error) error {
	answered := make(chan struct{})
	go func() {
		s.unanswered.Wait()
		close(answered)
	}()
	select {
	case <-answered:
	case <-time.After(drainTimeout):
	}
	if errors.Is(err, io.ErrUnexpectedEOF) {
		return io.EOF
	}
	return err
}

func (s *stream) Write(_ context.Context, message jsonrpc2.Message) (int64, error) {
	body, err := jsonrpc2.EncodeMessage(message)
	if err != nil {
		return 0, err
	}
	// The library hides the type of what it sends, so look at the bytes.
	if sent, _ := jsonrpc2.DecodeMessage(body); isResponse(sent) {
		defer s.unanswered.Done()
	}
	s.writing.Lock()
	defer s.writing.Unlock()
	n, err := fmt.Fprintf(s.out, "Content-Length: %d\r\n\r\n%s", len(body), body)
	return int64(n), err
}

func isResponse(message jsonrpc2.Message) bool {
	_, ok := message.(*jsonrpc2.Response)
	return ok
}

func (s *stream) Close() error { return nil }
