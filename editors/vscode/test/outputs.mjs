// After each fix and each save, the editor, the disk and keyperf check must agree.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { command, goTo, lens, line, open, until } from "./actions.mjs";

function filesOf({ page, workspace, keyperf }) {
  const folder = join(workspace, "outputs");
  const [source, output] = [join(folder, "words.go"), join(folder, "words_gen.go")];
  return {
    source,
    output,
    async addKey(key) {
      await goTo(page, 5, 1);
      await page.keyboard.insertText(`\t"${key}",\n`);
    },
    async agreeOn(count) {
      await until(`an output of ${count} keys`, () => existsSync(output) && readFileSync(output, "utf8").includes(`{"if", `) && spawnSync(keyperf, ["check", folder]).status === 0);
      await lens(page, `${count} keys, up to date`).waitFor();
      await until("all to be saved", async () => (await page.locator(".tab.dirty, .editor-instance .squiggly-error, .editor-instance .squiggly-warning").count()) === 0);
      assert.equal(spawnSync(keyperf, ["check", folder]).status, 0);
    },
  };
}

export async function keepOutputsRight(context) {
  const { page, keyperf, shot } = context;
  const { source, output, addKey, agreeOn } = filesOf(context);
  await open(page, "words.go");
  await lens(page, "table missing").click();
  await agreeOn(2);

  // The directive links to the output, which stays open from here on.
  // Holding Ctrl over a link redraws it, which can foil a click.
  await page.locator(".editor-instance .detected-link", { hasText: "words_gen" }).first().waitFor();
  await goTo(page, 3, "//keyperf:table output=words".length);
  await command(page, "Open Link");
  await page.locator(".tab.active", { hasText: "words_gen.go" }).waitFor();
  await command(page, "View: Keep Editor");
  await open(page, "words.go");
  await addKey("for");
  await page.keyboard.press("Control+s");
  await agreeOn(3);
  await addKey("do");
  await lens(page, "table stale").click();
  await agreeOn(4);
  await shot("output");

  // The quick fix is still shown after a terminal has done its work.
  await addKey("while");
  await command(page, "File: Save without Formatting");
  await until("the source to be saved", () => readFileSync(source, "utf8").includes("while"));
  await lens(page, "table stale").waitFor();
  await goTo(page, 3, 5);
  await page.keyboard.press("Control+.");
  await page.locator(".action-widget .monaco-list-row.focused", { hasText: "Regenerate" }).waitFor();
  execFileSync(keyperf, ["fix", source]);
  await page.keyboard.press("Enter");
  await agreeOn(5);

  rmSync(output);
  await lens(page, "table missing").waitFor();
  await command(page, "keyperf: Fix All");
  await agreeOn(5);
  await open(page, "words_gen.go");
  await line(page, "of 5").waitFor();
}

// A stopped server is as slow as any search.
export async function surviveSlowSaves(context, processGroup) {
  const { page } = context;
  const { source, addKey, agreeOn } = filesOf(context);
  const server = Number(execFileSync("pgrep", ["-g", String(processGroup), "-x", "keyperf"], { encoding: "utf8" }));
  await open(page, "words.go");
  process.kill(server, "SIGSTOP");
  for (const key of ["slow1", "slow2", "slow3", "slow4", "slow5"]) {
    await addKey(key);
    await page.keyboard.press("Control+s");
    await until("a slow save", () => readFileSync(source, "utf8").includes(key));
  }
  process.kill(server, "SIGCONT");
  await agreeOn(10);
  await addKey("quick");
  await page.keyboard.press("Control+s");
  await agreeOn(11);
}
