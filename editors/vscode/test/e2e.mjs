// Installs the package in code-server and works on the states example in a real
// browser. The Go test that runs this then compiles what was saved.
//   node test/e2e.mjs CODE_SERVER CHROMIUM VSIX WORKSPACE SCREENSHOTS KEYPERF
import { execFileSync, spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { command, goTo, open, until } from "./actions.mjs";
import { keepOutputsRight, surviveSlowSaves } from "./outputs.mjs";
import { collide, complete, editGperf, findLookups, fold } from "./polish.mjs";

const [codeServer, browserPath, vsix, workspace, screenshots, keyperf] = process.argv.slice(2);
const home = mkdtempSync(join(tmpdir(), "keyperf-vscode-"));
const env = { ...process.env, EXTENSIONS_GALLERY: "{}", XDG_CONFIG_HOME: home, XDG_DATA_HOME: home };
const base = [codeServer, "--user-data-dir", join(home, "data"), "--extensions-dir", join(home, "extensions")];
const source = join(workspace, "states.go");

function configure(scope, settings) {
  mkdirSync(join(home, "data", scope), { recursive: true });
  writeFileSync(join(home, "data", scope, "settings.json"), JSON.stringify(settings));
}

// A conversion is one action, and one step to undo.
async function convert(page) {
  const lexer = join(workspace, "switch", "lexer.go");
  const before = readFileSync(lexer, "utf8");
  await open(page, "lexer.go");
  await goTo(page, 18, 3);
  await page.locator(".lightBulbWidget, .codicon-gutter-lightbulb").first().waitFor();
  await page.keyboard.press("Control+.");
  await page.locator(".action-widget .monaco-list-row.focused", { hasText: "Convert this switch" }).waitFor();
  await page.screenshot({ path: join(screenshots, "convert-before.png") });
  await page.keyboard.press("Enter");
  await page.locator(".tab.active.dirty").waitFor();
  await goTo(page, 25, 1);
  await page.locator(".codelens-decoration", { hasText: "12 keys, up to date" }).waitFor();
  await page.screenshot({ path: join(screenshots, "convert-after.png") });
  await page.keyboard.press("Control+s");
  await until("the conversion to be saved", () => readFileSync(lexer, "utf8").includes("return lookupKeywords(s)"));
  await page.keyboard.press("Control+z");
  await page.keyboard.press("Control+s");
  await until("the conversion to be undone", () => readFileSync(lexer, "utf8") === before);
}

async function work(page, address) {
  const file = `vscode-remote://${new URL(address).host}${source}`;
  await page.goto(`${address}?folder=${workspace}&payload=${encodeURIComponent(JSON.stringify([["openFile", file]]))}`);
  const squiggle = page.locator(".squiggly-error");
  await squiggle.first().waitFor();
  await page.locator(".codelens-decoration", { hasText: "keys collide" }).waitFor();

  const context = { page, workspace, keyperf, shot: (name) => page.screenshot({ path: join(screenshots, `${name}.png`) }) };
  await collide(context);

  await goTo(page, 9, 4);
  await page.locator(".lightBulbWidget, .codicon-gutter-lightbulb, .codicon-gutter-lightbulb-auto-fix").first().waitFor();
  await page.keyboard.press("Control+k");
  await page.keyboard.press("Control+i");
  await page.locator(".monaco-hover", { hasText: '"ALABAMA" and "ARIZONA" collide' }).waitFor();
  await page.screenshot({ path: join(screenshots, "hover.png") });
  await page.keyboard.press("Escape");
  await page.keyboard.press("Control+.");
  await page.locator(".action-widget .monaco-list-row.focused", { hasText: "Use positions=1,-3" }).waitFor();
  await page.screenshot({ path: join(screenshots, "quick-fix.png") });
  await page.keyboard.press("Enter");
  await page.locator(".codelens-decoration", { hasText: "up to date" }).waitFor();
  await until("the squiggle to go", async () => (await squiggle.count()) === 0);
  await page.keyboard.press("Control+s");
  await until("the table to be saved", () => readFileSync(source, "utf8").includes("hash of 50 keys"));
  await page.screenshot({ path: join(screenshots, "fixed.png") });

  // After a restart, a new key makes the table stale, and saving mends that.
  await command(page, "keyperf: Restart Server");
  await goTo(page, 10, 1);
  await page.keyboard.insertText('\t"PUERTO RICO",\n');
  await page.locator(".codelens-decoration", { hasText: "table stale" }).waitFor();
  await page.keyboard.press("Control+s");
  await until("the fix on save", () => readFileSync(source, "utf8").includes("hash of 51 keys"));

  await findLookups(context);
  await convert(page);
  await keepOutputsRight(context);
  await surviveSlowSaves(context, server.pid);
  await fold(context);
  await complete(context);
  await editGperf(context);

  configure("Machine", { "keyperf.path": join(home, "absent") });
  await page.reload();
  await page.locator(".notification-list-item", { hasText: "keyperf cannot start" }).waitFor();
}

configure("User", {
  "keyperf.fixOnSave": true, "files.autoSave": "off", "workbench.startupEditor": "none", "editor.minimap.enabled": false,
  "editor.fontSize": 14, "workbench.activityBar.location": "hidden", "extensions.ignoreRecommendations": true,
});
execFileSync(process.execPath, [...base, "--install-extension", vsix], { env, stdio: "inherit" });
const flags = "--bind-addr 127.0.0.1:0 --auth none --disable-telemetry --disable-update-check --disable-workspace-trust --disable-getting-started-override --disable-proxy";
const server = spawn(process.execPath, [...base, ...flags.split(" ")], { env, detached: true, stdio: ["ignore", "pipe", "ignore"] });
let browser, page;
try {
  let log = "";
  server.stdout.on("data", (data) => (log += data));
  await until("code-server", () => /listening on http\S+/.test(log));
  const address = log.match(/listening on (http\S+)/)[1];
  browser = await chromium.launch({ executablePath: browserPath });
  page = await browser.newPage({ viewport: { width: 1100, height: 520 } });
  page.setDefaultTimeout(60_000);
  await page.route((url) => url.hostname !== "127.0.0.1", (route) => route.abort());
  await work(page, address);
} catch (error) {
  await page?.screenshot({ path: join(screenshots, "failure.png") });
  throw error;
} finally {
  await browser?.close();
  process.kill(-server.pid, "SIGKILL");
  rmSync(home, { recursive: true, force: true, maxRetries: 5 });
}
