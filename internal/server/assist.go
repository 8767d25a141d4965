package server

import (
	"context"
	"fmt"
	"strings"

	"go.lsp.dev/protocol"
)

// kindLens marks the actionRef of a code lens. No client sees it as an action.
const kindLens protocol.CodeActionKind = "lens"

// Hover puts everything in one code block. Each line starts with our own words,
// and a fence counts only at the start of a line, so no key can close it.
func (s *server) Hover(ctx context.Context, params *protocol.HoverParams) (*protocol.Hover, error) {
	return withSnapshot(ctx, s, params.TextDocument.URI, func(ctx context.Context, snap *snapshot) (*protocol.Hover, error) {
		note, err := snap.file.Describe(ctx, snap.offset(params.Position))
		if note == nil {
			return nil, err
		}
		content := &protocol.MarkupContent{Kind: protocol.MarkupKindPlainText, Value: strings.Join(note.Lines, "\n")}
		if s.can.markdown {
			fence := "```"
			for strings.Contains(content.Value, fence) {
				fence += "`"
			}
			content.Kind, content.Value = protocol.MarkupKindMarkdown, fence+"text\n"+content.Value+"\n"+fence
		}
		return &protocol.Hover{Contents: content, Range: new(snap.rangeOf(note.Span))}, nil
	})
}

func (s *server) Completion(ctx context.Context, params *protocol.CompletionParams) (protocol.CompletionResult, error) {
	return withSnapshot(ctx, s, params.TextDocument.URI, func(ctx context.Context, snap *snapshot) (protocol.CompletionResult, error) {
		completions, err := snap.file.Complete(ctx, snap.offset(params.Position))
		list := &protocol.CompletionList{Items: []protocol.CompletionItem{}}
		for i, c := range completions {
			kind := protocol.CompletionItemKindValue
			if strings.HasSuffix(c.Text, "=") {
				kind = protocol.CompletionItemKindProperty
			}
			list.Items = append(list.Items, protocol.CompletionItem{
				Label: c.Text, Kind: kind, Documentation: protocol.String(c.Help), SortText: protocol.NewOptional(fmt.Sprintf("%03d", i)),
				TextEdit: &protocol.TextEdit{Range: snap.rangeOf(c.Span), NewText: c.Text},
			})
		}
		return list, err
	})
}

func (s *server) CodeLens(ctx context.Context, params *protocol.CodeLensParams) ([]protocol.CodeLens, error) {
	key := params.TextDocument.URI
	return withSnapshot(ctx, s, key, func(ctx context.Context, snap *snapshot) ([]protocol.CodeLens, error) {
		statuses, err := snap.file.Statuses(ctx)
		lenses := []protocol.CodeLens{}
		for _, status := range statuses {
			title := "keyperf: " + status.Summary
			command := newCommand(title, commandShowFixes, place{snap.uri, snap.position(status.Directive.Start)})
			if status.Fix != nil && (s.can.applyEdit || snap.file.Outputs() != nil) {
				verb, _, _ := strings.Cut(status.Fix.Title, " ")
				command = newCommand(title+" | "+verb, commandApply, actionRef{key, snap.version, status.Directive, kindLens, status.Fix.Title})
			}
			lenses = append(lenses, protocol.CodeLens{Range: snap.rangeOf(status.Directive), Command: command})
		}
		return lenses, err
	})
}

func (s *server) DocumentLink(ctx context.Context, params *protocol.DocumentLinkParams) ([]protocol.DocumentLink, error) {
	return withSnapshot(ctx, s, params.TextDocument.URI, func(_ context.Context, snap *snapshot) (links []protocol.DocumentLink, _ error) {
		for _, link := range snap.file.Links() {
			links = append(links, protocol.DocumentLink{Range: snap.rangeOf(link.Span), Target: new(siblingURI(snap.uri, link.Name))})
		}
		return links, nil
	})
}

func (s *server) InlayHint(ctx context.Context, params *protocol.InlayHintParams) ([]protocol.InlayHint, error) {
	hints := []protocol.InlayHint{}
	if !s.settings.Load().InlayHints {
		return hints, nil
	}
	return withSnapshot(ctx, s, params.TextDocument.URI, func(ctx context.Context, snap *snapshot) ([]protocol.InlayHint, error) {
		notes, err := snap.file.Slots(ctx, snap.span(params.Range))
		for _, note := range notes {
			hints = append(hints, protocol.InlayHint{Position: snap.position(note.Span.End), Label: protocol.String(note.Lines[0]), PaddingLeft: new(true)})
		}
		return hints, err
	})
}

// FoldingRanges answers null where there is no region: to VS Code, an empty
// list would mean that nothing folds, not even by indentation.
func (s *server) FoldingRanges(ctx context.Context, params *protocol.FoldingRangeParams) ([]protocol.FoldingRange, error) {
	return withSnapshot(ctx, s, params.TextDocument.URI, func(_ context.Context, snap *snapshot) (folds []protocol.FoldingRange, _ error) {
		for _, region := range snap.file.Regions() {
			lines := snap.rangeOf(region)
			folds = append(folds, protocol.FoldingRange{StartLine: lines.Start.Line, EndLine: lines.End.Line, Kind: protocol.FoldingRangeKindRegion})
		}
		return folds, nil
	})
}
