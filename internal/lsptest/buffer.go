package lsptest

import (
	"encoding/json"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"

	"github.com/keyperf/keyperf/internal/testenv"
)

// A Position is a line and a count of UTF-16 units.
type Position struct {
	Line      int `json:"line"`
	Character int `json:"character"`
}

// A Range is two positions.
type Range struct {
	Start Position `json:"start"`
	End   Position `json:"end"`
}

// A Diagnostic has the fields of an LSP diagnostic that tests read.
type Diagnostic struct {
	Range              Range
	Code, Message      string
	Severity           int
	CodeDescription    struct{ Href string }
	RelatedInformation []struct {
		Location struct {
			URI   string
			Range Range
		}
	}
}

// A TextEdit replaces a range.
type TextEdit struct {
	Range   Range
	NewText string
}

// A WorkspaceEdit has either plain changes or versioned ones.
type WorkspaceEdit struct {
	Changes         map[string][]TextEdit
	DocumentChanges []struct {
		TextDocument struct {
			URI     string
			Version *int
		}
		Edits []TextEdit
	}
}

// A Command is run by the server.
type Command struct {
	Title     string            `json:"title"`
	Command   string            `json:"command"`
	Arguments []json.RawMessage `json:"arguments"`
}

// An Action is a code action.
type Action struct {
	Title       string                   `json:"title"`
	Kind        string                   `json:"kind"`
	IsPreferred bool                     `json:"isPreferred,omitempty"`
	Edit        *WorkspaceEdit           `json:"edit,omitempty"`
	Command     *Command                 `json:"command,omitempty"`
	Data        json.RawMessage          `json:"data,omitempty"`
	Disabled    *struct{ Reason string } `json:"disabled,omitempty"`
}

// A Buffer is an open document as the editor has it.
type Buffer struct {
	*Client
	URI     string
	Version int
	Text    string
}

// Open opens a document.
func (c *Client) Open(uri, languageID, text string) *Buffer {
	c.t.Helper()
	c.Notify("textDocument/didOpen", Object{"textDocument": Object{"uri": uri, "languageId": languageID, "version": 1, "text": text}})
	return &Buffer{c, uri, 1, text}
}

// Params returns the parameters of a request about the document.
func (b *Buffer) Params(more Object) Object {
	params := Object{"textDocument": Object{"uri": b.URI}}
	maps.Copy(params, more)
	return params
}

// Close closes the document.
func (b *Buffer) Close() { b.Notify("textDocument/didClose", b.Params(nil)) }

// Position returns the position of a byte offset.
func (b *Buffer) Position(offset int) Position {
	before := b.Text[:offset]
	line := before[strings.LastIndexByte(before, '\n')+1:]
	return Position{strings.Count(before, "\n"), len(utf16.Encode([]rune(line)))}
}

// Offset returns the byte offset of a position.
func (b *Buffer) Offset(p Position) int {
	rest := b.Text
	for range p.Line {
		_, rest, _ = strings.Cut(rest, "\n")
	}
	line, _, _ := strings.Cut(rest, "\n")
	return len(b.Text) - len(rest) + len(string(utf16.Decode(utf16.Encode([]rune(line))[:p.Character])))
}

// Find returns the range of the first occurrence of some text.
func (b *Buffer) Find(text string) Range {
	b.t.Helper()
	at := strings.Index(b.Text, text)
	if at < 0 {
		b.t.Fatalf("no %q in the buffer", text)
	}
	return Range{b.Position(at), b.Position(at + len(text))}
}

// Edit makes edits one after another, and sends them as one change.
func (b *Buffer) Edit(edits ...TextEdit) {
	b.t.Helper()
	var changes []Object
	for _, edit := range edits {
		b.Text = b.Text[:b.Offset(edit.Range.Start)] + edit.NewText + b.Text[b.Offset(edit.Range.End):]
		changes = append(changes, Object{"range": edit.Range, "text": edit.NewText})
	}
	b.Version++
	b.Notify("textDocument/didChange", Object{"textDocument": Object{"uri": b.URI, "version": b.Version}, "contentChanges": changes})
}

// Replace replaces the first occurrence of some text.
func (b *Buffer) Replace(old, text string) {
	b.t.Helper()
	b.Edit(TextEdit{b.Find(old), text})
}

// Apply makes a workspace edit's changes to this document.
func (b *Buffer) Apply(edit *WorkspaceEdit) {
	b.t.Helper()
	edits := slices.Clone(edit.Changes[b.URI])
	for _, change := range edit.DocumentChanges {
		if change.TextDocument.URI != b.URI {
			continue
		}
		if version := change.TextDocument.Version; version == nil || *version != b.Version {
			b.t.Fatalf("the edit is not for version %d", b.Version)
		}
		edits = append(edits, change.Edits...)
	}
	if len(edits) == 0 {
		b.t.Fatalf("no edit for %s in %+v", b.URI, edit)
	}
	slices.Reverse(edits)
	b.Edit(edits...)
}

// Diagnostics waits for the next diagnostics of the current version.
func (b *Buffer) Diagnostics() []Diagnostic {
	b.t.Helper()
	var params struct {
		URI         string
		Version     int
		Diagnostics []Diagnostic
	}
	b.Await(func(m Message) bool {
		if m.Method != "textDocument/publishDiagnostics" {
			return false
		}
		params.Version, params.Diagnostics = 0, nil
		testenv.Check(b.t, json.Unmarshal(m.Params, &params))
		return params.URI == b.URI && params.Version == b.Version
	})
	return params.Diagnostics
}

// ActionParams returns the parameters of a request for code actions.
func (b *Buffer) ActionParams(at Range, only ...string) Object {
	context := Object{"diagnostics": []any{}}
	if only != nil {
		context["only"] = only
	}
	return b.Params(Object{"range": at, "context": context})
}

// Actions returns the code actions at a range, of only some kinds if given.
func (b *Buffer) Actions(at Range, only ...string) []Action {
	b.t.Helper()
	return Call[[]Action](b.Client, "textDocument/codeAction", b.ActionParams(at, only...))
}

// Execute runs a command, and makes the edits that the server asks for meanwhile.
func (b *Buffer) Execute(command Command) {
	b.t.Helper()
	id := strconv.Itoa(b.Start("workspace/executeCommand", command))
	for {
		m := b.Await(func(m Message) bool { return m.Method == "workspace/applyEdit" || m.Method == "" && string(m.ID) == id })
		if m.Error != nil {
			b.t.Fatalf("%s: %s", command.Title, m.Error.Message)
		}
		if m.Method == "" {
			return
		}
		var params struct{ Edit *WorkspaceEdit }
		testenv.Check(b.t, json.Unmarshal(m.Params, &params))
		b.Apply(params.Edit)
		b.Reply(m, Object{"applied": true})
	}
}

// Take resolves an action if need be, and then makes its edit or runs its command.
func (b *Buffer) Take(action Action) {
	b.t.Helper()
	if action.Edit == nil && action.Command == nil {
		action = Call[Action](b.Client, "codeAction/resolve", action)
	}
	if action.Command != nil {
		b.Execute(*action.Command)
	} else {
		b.Apply(action.Edit)
	}
}
