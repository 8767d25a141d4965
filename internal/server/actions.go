package server

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"slices"
	"strings"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/keyperf/keyperf/analysis"
)

const kindFixAll protocol.CodeActionKind = "source.fixAll.keyperf"

// A lazyAction is a code action whose edit is computed on demand.
type lazyAction struct {
	title     string
	kind      protocol.CodeActionKind
	preferred bool
	resolves  []analysis.Diagnostic
	change    func() (analysis.Change, error)
}

// An actionRef identifies a lazyAction. The client sends it back to resolve or
// run the action. The server stores no actions: it computes them again, which is
// cheap because searches are cached.
type actionRef struct {
	URI     uri.URI                 `json:"uri"`
	Version int32                   `json:"version"`
	At      analysis.Span           `json:"at"`
	Kind    protocol.CodeActionKind `json:"kind"`
	Title   string                  `json:"title"`
}

func (ref actionRef) encode() protocol.LSPAny {
	data, _ := json.Marshal(ref) // it has only strings and numbers
	return data
}

func (s *server) CodeAction(ctx context.Context, params *protocol.CodeActionParams) ([]protocol.CommandOrCodeAction, error) {
	key := params.TextDocument.URI
	return withSnapshot(ctx, s, key, func(ctx context.Context, snap *snapshot) ([]protocol.CommandOrCodeAction, error) {
		at := snap.span(params.Range)
		found, err := snap.actions(ctx, at, params.Context.Only)
		if err != nil {
			return nil, err
		}
		actions := []protocol.CommandOrCodeAction{}
		for _, lazy := range found {
			ref := actionRef{key, snap.version, at, lazy.kind, lazy.title}
			if !s.can.literals {
				actions = append(actions, new(newCommand(lazy.title, commandApply, ref)))
				continue
			}
			action := &protocol.CodeAction{Title: lazy.title, Kind: &lazy.kind, IsPreferred: &lazy.preferred, Diagnostics: s.diagnostics(snap, lazy.resolves)}
			switch {
			case lazy.kind == kindFixAll: // it runs on save, with no menu
				s.attachEdit(action, snap, ref, lazy)
			case s.can.applyEdit && snap.file.Outputs() != nil: // an output may change while the menu is open
				action.Command = newCommand(lazy.title, commandApply, ref)
			case s.can.resolve:
				action.Data = ref.encode()
			default:
				s.attachEdit(action, snap, ref, lazy)
			}
			actions = append(actions, action)
		}
		if s.can.literals && s.can.disabled && wants(params.Context.Only, protocol.CodeActionKindRefactorRewrite) {
			if title, reason := snap.file.Refusal(ctx, at.Start); reason != "" {
				actions = append(actions, &protocol.CodeAction{Title: title, Kind: new(protocol.CodeActionKindRefactorRewrite), Disabled: protocol.CodeActionDisabled{Reason: reason}})
			}
		}
		return actions, nil
	})
}

func (s *server) CodeActionResolve(ctx context.Context, action *protocol.CodeAction) (*protocol.CodeAction, error) {
	if len(action.Data) == 0 {
		return action, nil
	}
	var ref actionRef
	_ = json.Unmarshal(action.Data, &ref) // findAction reports what is wrong with it
	snap, lazy, err := s.findAction(ctx, action.Data)
	switch {
	case errors.Is(err, errNoLongerNeeded):
		action.Command = newCommand(ref.Title, commandApply, ref)
	case err != nil:
		return nil, err
	default:
		s.attachEdit(action, snap, ref, lazy)
	}
	return action, nil
}

// attachEdit gives an action its edit, or a command if it writes an output. A change
// that fails gets a command too, which tells the user why when it is run.
func (s *server) attachEdit(action *protocol.CodeAction, snap *snapshot, ref actionRef, lazy lazyAction) {
	change, err := lazy.change()
	// Without applyEdit the source comes first, and its output is then a fix of its own.
	if err == nil && (len(change.Outputs) == 0 || len(change.Edits) > 0 && !s.can.applyEdit) {
		action.Edit = s.workspaceEdit(snap, change.Edits)
	} else {
		action.Command = newCommand(lazy.title, commandApply, ref)
	}
}

var errOutOfDate = jsonrpc2.NewError(jsonrpc2.Code(protocol.LSPErrorCodesContentModified), "the file has changed since this was offered: ask for it again")

// errNoLongerNeeded says that a change on disk has done what an action was for.
var errNoLongerNeeded = errors.New("there is no longer such an action")

// findAction decodes an actionRef, and works its change out from what is on disk now.
// It fails if the document has changed since.
func (s *server) findAction(ctx context.Context, data []byte) (*snapshot, lazyAction, error) {
	var ref actionRef
	var chosen lazyAction
	if err := json.Unmarshal(data, &ref); err != nil {
		return nil, chosen, jsonrpc2.Errorf(jsonrpc2.InvalidParams, "this action is not one of keyperf's: %v", err)
	}
	snap, err := withSnapshot(ctx, s, ref.URI, func(ctx context.Context, snap *snapshot) (*snapshot, error) {
		if snap.version != ref.Version || ref.At.Start < 0 || ref.At.Start > len(snap.text) {
			return nil, errOutOfDate
		}
		found, err := snap.actionsOfKind(ctx, ref.At, ref.Kind)
		i := slices.IndexFunc(found, func(lazy lazyAction) bool { return lazy.title == ref.Title })
		if err != nil || i < 0 {
			return nil, cmp.Or(err, errNoLongerNeeded)
		}
		change, err := found[i].change()
		chosen = found[i]
		chosen.change = func() (analysis.Change, error) { return change, err }
		return snap, nil
	})
	if snap == nil && err == nil {
		err = protocol.ErrContentModified
	}
	return snap, chosen, err
}

func (snap *snapshot) actions(ctx context.Context, at analysis.Span, only []protocol.CodeActionKind) (all []lazyAction, err error) {
	for _, kind := range actionKinds {
		// With no filter, fix-all is listed only if there is also a quick fix.
		hidden := kind == kindFixAll && len(only) == 0 && !slices.ContainsFunc(all, func(lazy lazyAction) bool { return lazy.resolves != nil })
		if wants(only, kind) && !hidden {
			found, err := snap.actionsOfKind(ctx, at, kind)
			if err != nil {
				return nil, err
			}
			all = append(all, found...)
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

func (snap *snapshot) actionsOfKind(ctx context.Context, at analysis.Span, kind protocol.CodeActionKind) (found []lazyAction, err error) {
	switch kind {
	case protocol.CodeActionKindQuickFix:
		return snap.quickFixes(ctx, at)
	case kindFixAll:
		change, err := snap.file.FixAll(ctx, analysis.FixOptions{})
		if change.IsEmpty() && err == nil || ctx.Err() != nil {
			return nil, ctx.Err()
		}
		return []lazyAction{{title: "Update all keyperf tables in this file", kind: kind, change: func() (analysis.Change, error) { return change, err }}}, nil
	case kindLens:
		statuses, err := snap.file.Statuses(ctx)
		for _, status := range statuses {
			if status.Fix != nil && status.Directive == at {
				found = append(found, lazyAction{title: status.Fix.Title, kind: kind, change: status.Fix.Change})
			}
		}
		return found, err
	}
	fixes, err := snap.file.Refactorings(ctx, at.Start)
	for _, fix := range fixes {
		found = append(found, lazyAction{title: fix.Title, kind: kind, change: fix.Change})
	}
	return found, err
}

// maxListsFixed bounds the menu of a large selection. Fix-all serves the rest.
const maxListsFixed = 50

// quickFixes returns the fixes of the lists and regions that a selection touches.
func (snap *snapshot) quickFixes(ctx context.Context, selection analysis.Span) (found []lazyAction, err error) {
	findings, err := snap.file.Diagnostics(ctx)
	var offered []analysis.Diagnostic
	for _, d := range findings {
		if len(offered) == maxListsFixed || !isAbout(d, selection) || slices.ContainsFunc(offered, d.SharesFixes) {
			continue
		}
		offered = append(offered, d)
		fixes, err := snap.file.Fixes(ctx, d)
		if err != nil {
			return nil, err
		}
		resolves := slices.DeleteFunc(slices.Clone(findings), func(other analysis.Diagnostic) bool { return !d.SharesFixes(other) })
		for _, fix := range fixes {
			found = append(found, lazyAction{fix.Title, protocol.CodeActionKindQuickFix, fix.Preferred, resolves, fix.Change})
		}
	}
	return found, err
}

func isAbout(d analysis.Diagnostic, selection analysis.Span) bool {
	return touches(d.Span, selection) || touches(d.Scope, selection) ||
		slices.ContainsFunc(d.Related, func(r analysis.Related) bool { return touches(r.Span, selection) })
}

func touches(a, b analysis.Span) bool { return a.Start <= b.End && b.Start <= a.End }
