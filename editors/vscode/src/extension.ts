import * as vscode from "vscode";
import { LanguageClient, RevealOutputChannelOn } from "vscode-languageclient/node";
import { findBinary } from "./binary";
import { fixAll, fixBeforeSaving, saveWithOutputs, type WroteOutputs } from "./fixing";
import { middleware } from "./middleware";
import { findLookups } from "./scan";

const languages = [
  "go", "c", "cpp", "cuda-cpp", "objective-c", "objective-cpp", "rust", "java",
  "javascript", "javascriptreact", "typescript", "typescriptreact", "keyperf-keys", "gperf",
];

let client: LanguageClient | undefined;
/** How many times the server has written output files. */
let outputsWritten = 0;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const log = vscode.window.createOutputChannel("keyperf");
  // Restarts wait for each other, or two servers could end up running.
  let latest = Promise.resolve();
  const restart = (): Promise<void> => (latest = latest.then(() => start(context, log)));
  const ready = (): Promise<LanguageClient | undefined> => latest.then(() => (client?.isRunning() ? client : undefined));
  const explanations = vscode.Uri.joinPath(context.extensionUri, "docs", "diagnostics.md");
  context.subscriptions.push(
    log,
    vscode.commands.registerCommand("keyperf.restart", restart),
    vscode.commands.registerCommand("keyperf.showLog", () => log.show()),
    vscode.commands.registerCommand("keyperf.fixAll", async () => fixActiveFile(await ready())),
    vscode.commands.registerCommand("keyperf.findLookups", () => findLookups(findBinary(context))),
    vscode.commands.registerCommand("keyperf.explain", (code: string) => vscode.commands.executeCommand("markdown.showPreviewToSide", explanations.with({ fragment: code }))),
    vscode.workspace.onDidGrantWorkspaceTrust(restart),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("keyperf.path") && restart()),
    vscode.workspace.onWillSaveTextDocument((save) => {
      const wanted = vscode.workspace.getConfiguration("keyperf", save.document).get<boolean>("fixOnSave");
      if (wanted && save.reason === vscode.TextDocumentSaveReason.Manual && languages.includes(save.document.languageId)) {
        save.waitUntil(fixBeforeSaving(ready(), save.document, log));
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
      initializationOptions: { documentation: "command:keyperf.explain?%22{code}%22", notifyOutputs: true },
      middleware,
    });
    client.onNotification("keyperf/wroteOutputs", (wrote: WroteOutputs) => {
      outputsWritten++;
      if (wrote.saveSource) {
        void saveWithOutputs(vscode.workspace.textDocuments.find((document) => document.uri.toString() === wrote.source));
      }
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

async function fixActiveFile(running: LanguageClient | undefined): Promise<void> {
  const document = vscode.window.activeTextEditor?.document;
  if (!running || !document) {
    return;
  }
  const writtenBefore = outputsWritten;
  if (!(await fixAll(running, document))) {
    void vscode.window.showInformationMessage("keyperf: this file has no table that is simply missing or stale.");
  } else if (outputsWritten > writtenBefore) {
    await saveWithOutputs(document);
  }
}
