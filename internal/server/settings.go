package server

import (
	"context"
	"encoding/json"
	"slices"

	"go.lsp.dev/protocol"

	"github.com/keyperf/keyperf/internal/version"
)

// clientFeatures are what the client said that it understands.
type clientFeatures struct {
	versionedEdits bool // an edit may name the document's version
	createFiles    bool // an edit may create a file
	resolve        bool // a code action's edit may be left for codeAction/resolve
	disabled       bool // it shows a code action that cannot be taken, with the reason
	markdown       bool // in hovers
	pull           bool // it asks for diagnostics
	refreshPulled  bool // it can be told to ask for diagnostics again
	refreshHints   bool // it can be told to ask for inlay hints again
}

func featuresOf(c protocol.ClientCapabilities) (can clientFeatures) {
	if w := c.Workspace; w != nil {
		can.refreshPulled = w.Diagnostics != nil && isTrue(w.Diagnostics.RefreshSupport)
		can.refreshHints = w.InlayHint != nil && isTrue(w.InlayHint.RefreshSupport)
		if edit := w.WorkspaceEdit; edit != nil {
			can.versionedEdits = isTrue(edit.DocumentChanges)
			can.createFiles = can.versionedEdits && slices.Contains(edit.ResourceOperations, protocol.ResourceOperationKindCreate)
		}
	}
	if d := c.TextDocument; d != nil {
		can.pull = d.Diagnostic != nil
		can.markdown = d.Hover != nil && slices.Contains(d.Hover.ContentFormat, protocol.MarkupKindMarkdown)
		can.disabled = d.CodeAction != nil && isTrue(d.CodeAction.DisabledSupport)
		can.resolve = d.CodeAction != nil && isTrue(d.CodeAction.DataSupport) && slices.Contains(d.CodeAction.ResolveSupport.Properties, "edit")
	}
	return can
}

func isTrue(flag *bool) bool { return flag != nil && *flag }

// settings are the user's. They come as initializationOptions, and under
// "keyperf" when the configuration changes.
type settings struct {
	InlayHints bool `json:"inlayHints"`
	// Documentation is the URI of docs/diagnostics.md, for editors that have a copy.
	Documentation string `json:"documentation"`
}

var defaultSettings = settings{Documentation: version.DiagnosticsPage}

// configure reads {"inlayHints": true} or {"keyperf": {"inlayHints": true}}. A setting
// that data lacks keeps its value, and malformed data changes nothing.
func (s *server) configure(data []byte) {
	next := *s.settings.Load()
	wrapped := struct{ Keyperf *settings }{&next}
	if json.Unmarshal(data, &next) == nil && json.Unmarshal(data, &wrapped) == nil {
		s.settings.Store(&next)
	}
}

func (s *server) DidChangeConfiguration(_ context.Context, params *protocol.DidChangeConfigurationParams) error {
	s.configure(params.Settings)
	if s.can.refreshHints {
		s.background(func() error { return s.client.InlayHintRefresh(s.ctx) })
	}
	return nil
}
