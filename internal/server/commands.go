package server

import (
	"context"
	"encoding/json"
	"errors"
	"slices"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
)

const (
	// commandApply takes an actionRef, and makes its change from the server's side.
	commandApply = "keyperf.apply"
	// commandShowFixes takes a place. Our own clients open their menu of fixes there, and
	// for the others the server asks in a message.
	commandShowFixes = "keyperf.showFixes"
)

type place struct {
	URI      uri.URI           `json:"uri"`
	Position protocol.Position `json:"position"`
}

func newCommand(title, name string, argument any) protocol.Command {
	data, _ := json.Marshal(argument) // it has only strings and numbers
	return protocol.Command{Title: title, Command: name, Arguments: []protocol.LSPAny{data}}
}

func (s *server) ExecuteCommand(ctx context.Context, params *protocol.ExecuteCommandParams) (protocol.LSPAny, error) {
	run := map[string]func(context.Context, []byte) error{commandApply: s.apply, commandShowFixes: s.showFixes}[params.Command]
	if run == nil || len(params.Arguments) != 1 {
		return nil, jsonrpc2.Errorf(jsonrpc2.InvalidParams, "keyperf has no command %q with %d arguments", params.Command, len(params.Arguments))
	}
	return protocol.LSPAny("null"), run(ctx, params.Arguments[0])
}

func (s *server) apply(ctx context.Context, ref []byte) error {
	snap, action, err := s.findAction(ctx, ref)
	switch {
	case errors.Is(err, errNoLongerNeeded):
		return nil
	case errors.Is(err, errOutOfDate):
		// Fix on save is overtaken by typing all the time, and the next save makes up for it.
		var about actionRef
		if json.Unmarshal(ref, &about) == nil && about.Kind != kindFixAll {
			return errors.Join(s.showFailure(ctx, err), err)
		}
		return err
	case err != nil:
		return err
	}
	return s.showFailure(ctx, s.makeChange(ctx, snap, action))
}

// showFailure is needed because editors keep the error of a command to themselves
// when they run it on save.
func (s *server) showFailure(ctx context.Context, err error) error {
	if err == nil {
		return nil
	}
	return s.client.ShowMessage(ctx, &protocol.ShowMessageParams{Type: protocol.MessageTypeWarning, Message: "keyperf: " + err.Error()})
}

func (s *server) showFixes(ctx context.Context, argument []byte) error {
	const mostChoices = 5
	var at place
	if err := json.Unmarshal(argument, &at); err != nil {
		return jsonrpc2.Errorf(jsonrpc2.InvalidParams, "this is not a place: %v", err)
	}
	question := &protocol.ShowMessageRequestParams{Type: protocol.MessageTypeInfo, Message: "keyperf has no fix for this list: see its finding"}
	refs, err := withSnapshot(ctx, s, at.URI, func(ctx context.Context, snap *snapshot) (refs []actionRef, _ error) {
		span := snap.span(protocol.Range{Start: at.Position, End: at.Position})
		fixes, err := snap.quickFixes(ctx, span)
		for _, fix := range fixes[:min(len(fixes), mostChoices)] {
			refs = append(refs, actionRef{at.URI, snap.version, span, fix.kind, fix.title})
			question.Message = "keyperf: " + fix.resolves[0].Message
		}
		return refs, err
	})
	if err != nil {
		return err
	}
	for _, ref := range refs {
		question.Actions = append(question.Actions, protocol.MessageActionItem{Title: ref.Title})
	}
	letOthersRun(ctx)
	choice, err := s.client.ShowMessageRequest(ctx, question)
	if choice == nil || !slices.Contains(question.Actions, *choice) {
		return err
	}
	return s.apply(ctx, refs[slices.Index(question.Actions, *choice)].encode())
}
