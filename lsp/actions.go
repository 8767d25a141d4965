package lsp

import (
	"context"
	"encoding/json"
	"slices"
	"strings"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/keyperf/keyperf/analysis"
)

const kindFixAll protocol.CodeActionKind = "source.fixAll.keyperf"

// An offer is a code action whose edit has not been written yet.
type offer struct {
	title     string
	kind      protocol.CodeActionKind
	preferred bool
	resolves  []analysis.Diagnostic
	change    func() (analysis.Change, error)
}

// A ticket names an offer, for the client to hand back. The server keeps
// nothing: it works the offer out again from searches that are remembered.
type ticket struct {
	URI     uri.URI                 `json:"uri"`
	Version int32                   `json:"version"`
	At      analysis.Span           `json:"at"`
	Kind    protocol.CodeActionKind `json:"kind"`
	Title   string                  `json:"title"`
}

func (t ticket) encode() protocol.LSPAny {
	data, _ := json.Marshal(t) // it has only strings and numbers
	return data
}

func (s *server) CodeAction(ctx context.Context, params *protocol.CodeActionParams) ([]protocol.CommandOrCodeAction, error) {
	key := params.TextDocument.URI
	return work(ctx, s, key, func(ctx context.Context, snap *snapshot) ([]protocol.CommandOrCodeAction, error) {
		at := snap.span(params.Range)
		offers, err := snap.offers(ctx, at, params.Context.Only)
		actions := []protocol.CommandOrCodeAction{}
		for i := 0; i < len(offers) && err == nil; i++ {
			o := offers[i]
			action := &protocol.CodeAction{Title: o.title, Kind: &o.kind, IsPreferred: &o.preferred, Diagnostics: s.diagnostics(snap, o.resolves)}
			t := ticket{key, snap.version, at, o.kind, o.title}
			// On save there is no menu to wait for, so a second round trip is a waste.
			if actions = append(actions, action); s.can.resolve && o.kind != kindFixAll {
				action.Data = t.encode()
			} else {
				err = s.complete(action, snap, t, o)
			}
		}
		return actions, err
	})
}

func (s *server) CodeActionResolve(ctx context.Context, action *protocol.CodeAction) (*protocol.CodeAction, error) {
	if len(action.Data) == 0 {
		return action, nil
	}
	return action, s.redeem(ctx, action.Data, func(snap *snapshot, t ticket, o offer) error { return s.complete(action, snap, t, o) })
}

// complete gives an action its edit, or a command if the client cannot make it.
func (s *server) complete(action *protocol.CodeAction, snap *snapshot, t ticket, o offer) error {
	change, err := o.change()
	if len(change.Outputs) > 0 && !s.can.createFiles {
		action.Command = protocol.Command{Title: o.title, Command: commandApply, Arguments: []protocol.LSPAny{t.encode()}}
	} else {
		action.Edit = s.workspaceEdit(snap, change)
	}
	return err
}

// redeem finds a ticket's offer, if the document is still as it was.
func (s *server) redeem(ctx context.Context, data []byte, use func(*snapshot, ticket, offer) error) error {
	var t ticket
	if err := json.Unmarshal(data, &t); err != nil {
		return jsonrpc2.Errorf(jsonrpc2.InvalidParams, "this action is not one of keyperf's: %v", err)
	}
	if snap := s.current(t.URI); snap == nil || snap.version != t.Version || t.At.Start < 0 || t.At.Start > len(snap.text) {
		return protocol.ErrContentModified
	}
	var chosen offer
	snap, err := work(ctx, s, t.URI, func(ctx context.Context, snap *snapshot) (*snapshot, error) {
		offers, err := snap.offersOfKind(ctx, t.At, t.Kind)
		i := slices.IndexFunc(offers, func(o offer) bool { return o.title == t.Title })
		if err != nil || i < 0 {
			return nil, protocol.ErrContentModified
		}
		change, err := offers[i].change()
		chosen = offers[i]
		chosen.change = func() (analysis.Change, error) { return change, nil }
		return snap, err
	})
	if err != nil {
		return err
	}
	return use(snap, t, chosen)
}

func (snap *snapshot) offers(ctx context.Context, at analysis.Span, only []protocol.CodeActionKind) (all []offer, err error) {
	for _, kind := range actionKinds {
		// In a menu of everything, fix-all earns its line only beside a quick fix.
		unasked := kind == kindFixAll && len(only) == 0 && !slices.ContainsFunc(all, func(o offer) bool { return o.resolves != nil })
		if wants(only, kind) && !unasked {
			offers, err := snap.offersOfKind(ctx, at, kind)
			if err != nil {
				return nil, err
			}
			all = append(all, offers...)
		}
	}
	return all, nil
}

var actionKinds = []protocol.CodeActionKind{protocol.CodeActionKindQuickFix, protocol.CodeActionKindRefactorRewrite, kindFixAll}

// wants reports whether a request's filter covers a kind or one of its parents.
func wants(only []protocol.CodeActionKind, kind protocol.CodeActionKind) bool {
	return len(only) == 0 || slices.ContainsFunc(only, func(asked protocol.CodeActionKind) bool {
		return asked == "" || strings.HasPrefix(string(kind)+".", string(asked)+".")
	})
}

func (snap *snapshot) offersOfKind(ctx context.Context, at analysis.Span, kind protocol.CodeActionKind) (offers []offer, err error) {
	switch kind {
	case protocol.CodeActionKindQuickFix:
		return snap.quickFixes(ctx, at)
	case kindFixAll:
		change, err := snap.file.FixAll(ctx, analysis.FixOptions{})
		if change.IsEmpty() {
			return nil, err
		}
		return []offer{{title: "Update all keyperf tables in this file", kind: kind, change: func() (analysis.Change, error) { return change, nil }}}, err
	case kindLens:
		statuses, err := snap.file.Statuses(ctx)
		for _, status := range statuses {
			if status.Fix != nil && status.Directive == at {
				offers = append(offers, offer{title: status.Fix.Title, kind: kind, change: status.Fix.Change})
			}
		}
		return offers, err
	}
	fixes, err := snap.file.Refactorings(ctx, at.Start)
	for _, fix := range fixes {
		offers = append(offers, offer{title: fix.Title, kind: kind, change: fix.Change})
	}
	return offers, err
}

// quickFixes returns the fixes of the lists and regions that a selection touches.
func (snap *snapshot) quickFixes(ctx context.Context, selection analysis.Span) (offers []offer, err error) {
	findings, err := snap.file.Diagnostics(ctx)
	var offered []analysis.Diagnostic
	for _, d := range findings {
		if !isAbout(d, selection) || slices.ContainsFunc(offered, d.SharesFixes) {
			continue
		}
		offered = append(offered, d)
		fixes, err := snap.file.Fixes(ctx, d)
		if err != nil {
			return nil, err
		}
		resolves := slices.DeleteFunc(slices.Clone(findings), func(other analysis.Diagnostic) bool { return !d.SharesFixes(other) })
		for _, fix := range fixes {
			offers = append(offers, offer{fix.Title, protocol.CodeActionKindQuickFix, fix.Preferred, resolves, fix.Change})
		}
	}
	return offers, err
}

func isAbout(d analysis.Diagnostic, selection analysis.Span) bool {
	return touches(d.Span, selection) || touches(d.Scope, selection) ||
		slices.ContainsFunc(d.Related, func(r analysis.Related) bool { return touches(r.Span, selection) })
}

func touches(a, b analysis.Span) bool { return a.Start <= b.End && b.Start <= a.End }
