import * as vscode from "vscode";
import type { Middleware } from "vscode-languageclient/node";

interface Place {
  uri: string;
  position: { line: number; character: number };
}

/** The documents whose next request for folds is our own, for those of everyone else. */
const askingForOtherFolds = new WeakSet<vscode.TextDocument>();

export const middleware: Middleware = {
  // Once a provider gives any folds, VS Code no longer folds by indentation. So ours come with what it would give.
  async provideFoldingRanges(document, context, token, next) {
    if (askingForOtherFolds.delete(document)) {
      return null;
    }
    const regions = await next(document, context, token);
    if (!regions?.length) {
      return null;
    }
    askingForOtherFolds.add(document);
    try {
      const others = await vscode.commands.executeCommand<vscode.FoldingRange[] | undefined>("vscode.executeFoldingRangeProvider", document.uri);
      return [...regions, ...(others ?? [])];
    } finally {
      askingForOtherFolds.delete(document);
    }
  },

  async provideCompletionItem(document, position, context, token, next) {
    const result = await next(document, position, context, token);
    for (const item of (Array.isArray(result) ? result : result?.items) ?? []) {
      if (item.kind === vscode.CompletionItemKind.Property) {
        item.command = { title: "Suggest a value", command: "editor.action.triggerSuggest" };
      }
    }
    return result;
  },

  async executeCommand(command, args, next): Promise<unknown> {
    if (command !== "keyperf.showFixes") {
      return next(command, args);
    }
    const { uri, position } = args[0] as Place;
    const at = new vscode.Position(position.line, position.character);
    await vscode.window.showTextDocument(vscode.Uri.parse(uri), { selection: new vscode.Range(at, at) });
    return vscode.commands.executeCommand("editor.action.codeAction", { kind: "quickfix", apply: "never" });
  },
};
