import * as vscode from "vscode";
import { CodeActionRequest, LanguageClient, RevealOutputChannelOn } from "vscode-languageclient/node";
import { findBinary } from "./binary";

const languages = [
  "go", "c", "cpp", "cuda-cpp", "objective-c", "objective-cpp", "rust", "java",
  "javascript", "javascriptreact", "typescript", "typescriptreact", "keyperf-keys", "gperf",
];

let client: LanguageClient | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const log = vscode.window.createOutputChannel("keyperf");
  // Restarts wait for each other, or two servers could end up running.
  let latest = Promise.resolve();
  const restart = (): Promise<void> => (latest = latest.then(() => start(context, log)));
  context.subscriptions.push(
    log,
    vscode.commands.registerCommand("keyperf.restart", restart),
    vscode.commands.registerCommand("keyperf.showLog", () => log.show()),
    vscode.workspace.onDidGrantWorkspaceTrust(restart),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("keyperf.path") && restart()),
    vscode.workspace.onWillSaveTextDocument((save) => {
      const wanted = vscode.workspace.getConfiguration("keyperf", save.document).get<boolean>("fixOnSave");
      if (wanted && save.reason === vscode.TextDocumentSaveReason.Manual && languages.includes(save.document.languageId)) {
        save.waitUntil(fixAll(save.document));
      }
    }),
  );
  await restart();
}

export async function deactivate(): Promise<void> {
  const running = client;
  client = undefined;
  await running?.dispose().catch(() => undefined); // one that never started cannot be stopped
}

async function start(context: vscode.ExtensionContext, log: vscode.OutputChannel): Promise<void> {
  await deactivate();
  try {
    const command = findBinary(context);
    log.appendLine(`Starting ${command}`);
    client = new LanguageClient("keyperf", { command, args: ["lsp"] }, {
      documentSelector: ["file", "untitled"].flatMap((scheme) => languages.map((language) => ({ scheme, language }))),
      outputChannel: log,
      revealOutputChannelOn: RevealOutputChannelOn.Never,
      synchronize: { configurationSection: "keyperf" },
      initializationOptions: { documentation: vscode.Uri.file(context.asAbsolutePath("docs/diagnostics.md")).toString() },
    });
    await client.start();
  } catch (error) {
    void explainFailure(error instanceof Error ? error.message : String(error), log);
  }
}

async function explainFailure(reason: string, log: vscode.OutputChannel): Promise<void> {
  const message = `keyperf cannot start: ${reason}`;
  log.appendLine(message);
  const choice = await vscode.window.showErrorMessage(message, "Open Settings", "Show Log");
  if (choice === "Open Settings") {
    await vscode.commands.executeCommand("workbench.action.openSettings", "keyperf.path");
  } else if (choice === "Show Log") {
    log.show();
  }
}

async function fixAll(document: vscode.TextDocument): Promise<void> {
  const running = client;
  if (!running?.isRunning()) {
    return;
  }
  const start = { line: 0, character: 0 };
  const actions = await running.sendRequest(CodeActionRequest.type, {
    textDocument: running.code2ProtocolConverter.asTextDocumentIdentifier(document),
    range: { start, end: start },
    context: { diagnostics: [], only: ["source.fixAll.keyperf"] },
  });
  for (const action of actions ?? []) {
    if ("edit" in action && action.edit) {
      await vscode.workspace.applyEdit(await running.protocol2CodeConverter.asWorkspaceEdit(action.edit), { isRefactoring: true });
    }
  }
}
