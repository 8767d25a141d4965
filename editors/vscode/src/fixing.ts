import * as vscode from "vscode";
import { CodeActionRequest, ExecuteCommandRequest, type LanguageClient } from "vscode-languageclient/node";

/** VS Code drops a will-save listener for good once it has overrun 1.5 s a few times. */
const saveBudgetMs = 700;

/** Generates a document's missing and stale tables, and says whether there were any. */
export async function fixAll(client: LanguageClient, document: vscode.TextDocument): Promise<boolean> {
  const start = { line: 0, character: 0 };
  const version = document.version;
  const actions = await client.sendRequest(CodeActionRequest.type, {
    textDocument: client.code2ProtocolConverter.asTextDocumentIdentifier(document),
    range: { start, end: start },
    context: { diagnostics: [], only: ["source.fixAll.keyperf"] },
  });
  const action = actions?.[0];
  if (action && "edit" in action && action.edit) {
    const edit = await client.protocol2CodeConverter.asWorkspaceEdit(action.edit);
    return document.version === version && vscode.workspace.applyEdit(edit);
  }
  if (typeof action?.command === "object") {
    await client.sendRequest(ExecuteCommandRequest.type, action.command);
    return true;
  }
  return false;
}

/** Holds a save up for a quick fix. A slow one goes on after it, and saves once more. */
export async function fixBeforeSaving(client: Promise<LanguageClient | undefined>, document: vscode.TextDocument, log: vscode.OutputChannel): Promise<void> {
  let isLate = false;
  const fix = async (): Promise<void> => {
    const running = await client;
    if (running && (await fixAll(running, document)) && isLate && document.isDirty) {
      await document.save();
    }
  };
  // Typing cancels the fix, and the next save starts it again.
  const fixed = fix().catch((error: unknown) => log.appendLine(`${document.fileName} was not fixed on save: ${String(error)}`));
  await Promise.race([fixed, new Promise((resolve) => setTimeout(resolve, saveBudgetMs))]);
  isLate = true;
}

export interface WroteOutputs {
  source: string;
  saveSource: boolean;
}

/** An output on disk is right only with the source that it was made from. */
export async function saveWithOutputs(source: vscode.TextDocument | undefined): Promise<void> {
  if (source?.isDirty && vscode.workspace.getConfiguration("files.refactoring").get<boolean>("autoSave", true)) {
    await source.save();
  }
}
