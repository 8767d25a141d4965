import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { command, goTo, lens, line, open, until } from "./actions.mjs";

export async function collide({ page, shot }) {
  await until("both keys to be underlined", async () => (await page.locator(".squiggly-error").count()) === 2);
  await lens(page, "keys collide").click();
  await page.locator(".action-widget .monaco-list-row", { hasText: "Use positions=1,-3" }).waitFor();
  await shot("lens");
  await page.keyboard.press("Escape");

  await goTo(page, 9, 27);
  await command(page, "Show or Focus Hover");
  const hover = page.locator(".monaco-hover", { hasText: "no slot" });
  assert.equal((await hover.innerText()).match(/collide/g).length, 1);
  await hover.locator("a.code-link").click();
  const heading = page.frameLocator("iframe.webview").frameLocator("#active-frame").locator("h2#collision");
  await until("the explanation to scroll into view", async () => Math.abs(await heading.evaluate((h) => h.getBoundingClientRect().top)) < 100);
  await shot("explanation");
  await page.locator(".tab", { hasText: "Preview" }).click({ button: "middle" });
  await open(page, "states.go");
}

export async function findLookups({ page, shot }) {
  await command(page, "keyperf: Find Lookups in Workspace");
  const found = page.locator(".quick-input-list .monaco-list-row", { hasText: "switch with 12 keys" });
  await found.waitFor();
  await shot("lookups");
  await found.click();
  await page.locator(".tab.active", { hasText: "lexer.go" }).waitFor();
}

// Nothing else gives folds for Go here, so the list folds by its indentation.
export async function fold({ page, shot }) {
  await open(page, "states.go");
  await goTo(page, 1, 1);
  await until("both kinds of fold", async () => {
    await command(page, "Fold All");
    return (await line(page, "ALASKA").count()) === 0 && (await line(page, "keyperf:begin").count()) === 1 && (await line(page, "func lookupState").count()) === 0;
  });
  await shot("folded");
}

export async function complete({ page, shot }) {
  const suggestion = (text) => page.locator(".suggest-widget .monaco-list-row", { hasText: text }).first();
  await open(page, "words.go");
  await goTo(page, 3, 80);
  await page.keyboard.type(" ");
  await suggestion("method=").click();
  await suggestion("cichelli").waitFor();
  await shot("completion");
  await page.keyboard.press("Escape");
  await command(page, "File: Revert File");
}

export async function editGperf({ page, workspace, shot }) {
  const saved = () => readFileSync(join(workspace, "outputs", "tokens.gperf"), "utf8");
  await open(page, "tokens.gperf");
  await until("the C to be coloured", async () => (await line(page, "return 2").locator("span > span").count()) > 4);
  for (const row of [7, 9]) {
    await goTo(page, row, 2);
    await page.keyboard.press("Control+/");
  }
  await page.keyboard.press("Control+s");
  await until("each comment in its own language", () => saved().includes("# else, 2") && saved().includes("// int one"));
  await shot("gperf");
}
