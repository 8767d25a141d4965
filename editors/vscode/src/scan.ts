import { execFile } from "node:child_process";
import * as path from "node:path";
import * as vscode from "vscode";

/** An element of what `keyperf scan --json` prints. */
interface Lookup {
  path: string;
  line: number;
  form: string;
  count: number;
  ready: boolean;
  reason: string;
}

/** Lists the lookups that could have a table, and goes to the one that is picked. */
export async function findLookups(binary: string): Promise<void> {
  const folders = (vscode.workspace.workspaceFolders ?? []).map((folder) => folder.uri.fsPath);
  if (folders.length === 0) {
    void vscode.window.showInformationMessage("keyperf: open a folder to find its lookups.");
    return;
  }
  const options = { location: vscode.ProgressLocation.Notification, title: "keyperf: finding lookups", cancellable: true };
  const lookups = await vscode.window.withProgress(options, (_, token) => scan(binary, folders, token));
  if (lookups?.length === 0) {
    void vscode.window.showInformationMessage("keyperf: no lookup here is large enough for a table to be faster.");
  }
  if (!lookups?.length) {
    return;
  }
  const items = lookups.map((lookup) => ({
    lookup,
    label: `${vscode.workspace.asRelativePath(lookup.path)}:${lookup.line}`,
    description: `${lookup.form} with ${lookup.count} keys`,
    detail: lookup.ready ? undefined : `not ready: ${lookup.reason}`,
  }));
  const picked = await vscode.window.showQuickPick(items, { placeHolder: "Go to a lookup; its light bulb converts it", matchOnDescription: true });
  if (picked) {
    const document = await vscode.workspace.openTextDocument(path.resolve(picked.lookup.path));
    const line = document.lineAt(Math.min(picked.lookup.line, document.lineCount) - 1);
    const at = new vscode.Position(line.lineNumber, line.firstNonWhitespaceCharacterIndex);
    await vscode.window.showTextDocument(document, { selection: new vscode.Range(at, at) });
  }
}

/** Gives undefined if it is cancelled. A file that cannot be read fails the command, but leaves the rest of its list. */
function scan(binary: string, folders: string[], token: vscode.CancellationToken): Promise<Lookup[] | undefined> {
  return new Promise((resolve, reject) => {
    const child = execFile(binary, ["scan", "--json", ...folders], { maxBuffer: Infinity }, (error, stdout, stderr) => {
      if (token.isCancellationRequested) {
        resolve(undefined);
      } else if (stdout.startsWith("[")) {
        resolve(JSON.parse(stdout) as Lookup[]);
      } else {
        reject(new Error(stderr || error?.message));
      }
    });
    token.onCancellationRequested(() => child.kill());
  });
}
