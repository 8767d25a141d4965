package server

import (
	"context"
	"encoding/json"
	"slices"
	"strings"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/keyperf/keyperf/analysis"
	"github.com/keyperf/keyperf/internal/version"
)

// clientFeatures are what the client said that it understands.
type clientFeatures struct {
	versionedEdits bool // an edit may name the document's version
	applyEdit      bool // the server may ask for an edit
	literals       bool // a code action may be more than a command
	watchFiles     bool // it can be asked to report changes on disk
	progress       bool // it shows progress that the server starts
	refreshLenses  bool // it can be told to ask for code lenses again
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
		can.refreshLenses = w.CodeLens != nil && isTrue(w.CodeLens.RefreshSupport)
		can.watchFiles = w.DidChangeWatchedFiles != nil && isTrue(w.DidChangeWatchedFiles.DynamicRegistration)
		can.versionedEdits = w.WorkspaceEdit != nil && isTrue(w.WorkspaceEdit.DocumentChanges)
		can.applyEdit = isTrue(w.ApplyEdit)
	}
	can.progress = c.Window != nil && isTrue(c.Window.WorkDoneProgress)
	if d := c.TextDocument; d != nil {
		// A client that cannot be told to ask again would keep what a change on disk has mended.
		can.pull = d.Diagnostic != nil && (can.refreshPulled || d.PublishDiagnostics == nil)
		can.literals = d.CodeAction != nil && d.CodeAction.CodeActionLiteralSupport.CodeActionKind.ValueSet != nil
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
	// Documentation is the URI of docs/diagnostics.md, for editors that have a copy. A
	// finding's code takes the place of {code} in it, or else becomes its fragment.
	Documentation string `json:"documentation"`
	// NotifyOutputs asks for methodWroteOutputs.
	NotifyOutputs bool `json:"notifyOutputs"`
}

func (s *settings) linkFor(code analysis.Code) uri.URI {
	if strings.Contains(s.Documentation, "{code}") {
		return uri.URI(strings.ReplaceAll(s.Documentation, "{code}", string(code)))
	}
	return uri.URI(s.Documentation + "#" + string(code))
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
