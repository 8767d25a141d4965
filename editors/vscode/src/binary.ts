import { accessSync, chmodSync, constants, existsSync } from "node:fs";
import { homedir } from "node:os";
import * as path from "node:path";
import * as vscode from "vscode";

const fileName = process.platform === "win32" ? "keyperf.exe" : "keyperf";

/** Returns the server to run, or throws an error that says what to do. */
export function findBinary(context: vscode.ExtensionContext): string {
  const chosen = chosenPath();
  if (chosen) {
    const found = path.basename(chosen) === chosen ? installed(chosen) : [chosen].find(isExecutable);
    if (!found) {
      throw new Error(`the setting keyperf.path names ${chosen}, which is not a program. Correct it, or clear it to use the built-in server.`);
    }
    return found;
  }
  const bundled = context.asAbsolutePath(path.join("server", fileName));
  if (existsSync(bundled) && !isExecutable(bundled)) {
    chmodSync(bundled, 0o755); // a package made on Windows has no modes
  }
  const found = [bundled].find(isExecutable) ?? installed(fileName);
  if (!found) {
    throw new Error("this package has no server for your platform. Install keyperf, or set keyperf.path.");
  }
  return found;
}

/** An untrusted workspace must not pick the program, not even by being what a relative path points into. */
function chosenPath(): string {
  const settings = vscode.workspace.getConfiguration("keyperf");
  const value = vscode.workspace.isTrusted ? settings.get<string>("path") : settings.inspect<string>("path")?.globalValue;
  const expanded = (value ?? "").trim().replace(/^~(?=[/\\])/, homedir());
  if (path.isAbsolute(expanded) || path.basename(expanded) === expanded) {
    return expanded;
  }
  const folder = vscode.workspace.workspaceFolders?.[0];
  return folder && vscode.workspace.isTrusted ? path.join(folder.uri.fsPath, expanded) : "";
}

/** Looks on PATH, and then where `go install` puts programs. */
function installed(name: string): string | undefined {
  const list = (variable: string | undefined): string[] => (variable ?? "").split(path.delimiter).filter((folder) => path.isAbsolute(folder));
  const goPaths = [...list(process.env.GOPATH), path.join(homedir(), "go")];
  const folders = [...list(process.env.PATH), ...list(process.env.GOBIN), ...goPaths.map((folder) => path.join(folder, "bin"))];
  return folders.flatMap((folder) => [path.join(folder, name), path.join(folder, `${name}.exe`)]).find(isExecutable);
}

function isExecutable(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}
