// Package lsptest is an LSP client for tests and benchmarks. It shares no code
// with the server, so it also checks the server's idea of the protocol.
package lsptest

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"net/textproto"
	"strconv"
	"testing"
	"time"

	"github.com/keyperf/keyperf/internal/testenv"
)

// awaitTimeout only turns a hang into a failure; no test depends on speed.
const awaitTimeout = time.Minute

// Literals are the capabilities of a client that takes code actions with edits, and little else.
const Literals = `{"textDocument": {"codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}}}}}`

// An Object is any JSON object.
type Object = map[string]any

// A Message is anything that the server sends.
type Message struct {
	ID     json.RawMessage
	Method string
	Params json.RawMessage
	Result json.RawMessage
	Error  *struct {
		Code    int
		Message string
	}
}

// A Client talks to one server.
type Client struct {
	t        testing.TB
	out      io.Writer
	incoming chan Message
	// backlog holds what arrived while something else was awaited.
	backlog []Message
	lastID  int
}

// New returns a client that reads the server's output and writes to its input.
func New(t testing.TB, fromServer io.Reader, toServer io.Writer) *Client {
	c := &Client{t: t, out: toServer, incoming: make(chan Message, 1<<15)}
	go func() {
		defer close(c.incoming)
		for in := bufio.NewReader(fromServer); ; {
			header, err := textproto.NewReader(in).ReadMIMEHeader()
			length, _ := strconv.Atoi(header.Get("Content-Length"))
			var m Message
			if err != nil || json.NewDecoder(io.LimitReader(in, int64(length))).Decode(&m) != nil {
				return
			}
			c.incoming <- m
		}
	}()
	return c
}

// Write sends raw bytes.
func (c *Client) Write(raw string) {
	c.t.Helper()
	_, err := io.WriteString(c.out, raw)
	testenv.Check(c.t, err)
}

// Frame returns a body with its header.
func Frame(body string) string { return fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body) }

func (c *Client) send(message Object) {
	c.t.Helper()
	message["jsonrpc"] = "2.0"
	body, err := json.Marshal(message)
	testenv.Check(c.t, err)
	c.Write(Frame(string(body)))
}

// Notify sends a notification.
func (c *Client) Notify(method string, params any) {
	c.t.Helper()
	c.send(Object{"method": method, "params": params})
}

// Start sends a request and returns its ID.
func (c *Client) Start(method string, params any) int {
	c.t.Helper()
	c.lastID++
	c.send(Object{"id": c.lastID, "method": method, "params": params})
	return c.lastID
}

// Reply answers a request from the server.
func (c *Client) Reply(request Message, result any) {
	c.t.Helper()
	c.send(Object{"id": request.ID, "result": result})
}

// Await returns the first message that matches, and keeps the others.
func (c *Client) Await(matches func(Message) bool) Message {
	c.t.Helper()
	for i, m := range c.backlog {
		if matches(m) {
			c.backlog = append(c.backlog[:i], c.backlog[i+1:]...)
			return m
		}
	}
	for timeout := time.After(awaitTimeout); ; {
		select {
		case m, ok := <-c.incoming:
			if !ok {
				c.t.Fatal("the server hung up")
			}
			if matches(m) {
				return m
			}
			c.backlog = append(c.backlog, m)
		case <-timeout:
			c.t.Fatal("the server did not send what was awaited")
		}
	}
}

// Backlog returns and forgets the messages that nothing has awaited.
func (c *Client) Backlog() []Message {
	backlog := c.backlog
	c.backlog = nil
	return backlog
}

// Response waits for the answer to a request.
func (c *Client) Response(id int) Message {
	c.t.Helper()
	return c.Await(func(m Message) bool { return m.Method == "" && string(m.ID) == strconv.Itoa(id) })
}

// ErrorCode sends a request and returns its error code, or 0.
func (c *Client) ErrorCode(method string, params any) int {
	c.t.Helper()
	if m := c.Response(c.Start(method, params)); m.Error != nil {
		return m.Error.Code
	}
	return 0
}

// Call sends a request that must succeed, and decodes its result.
func Call[T any](c *Client, method string, params any) (result T) {
	c.t.Helper()
	m := c.Response(c.Start(method, params))
	if m.Error != nil {
		c.t.Fatalf("%s: %s", method, m.Error.Message)
	}
	testenv.Check(c.t, json.Unmarshal(m.Result, &result))
	return result
}

// Initialize does the handshake with capabilities given in JSON, and returns
// the server's.
func (c *Client) Initialize(capabilities string, options Object) Object {
	c.t.Helper()
	result := Call[struct{ Capabilities Object }](c, "initialize",
		Object{"processId": nil, "rootUri": nil, "capabilities": json.RawMessage(capabilities), "initializationOptions": options})
	c.Notify("initialized", Object{})
	return result.Capabilities
}
