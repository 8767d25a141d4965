// What a user does in the editor.
import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";

export async function until(what, holds) {
  const deadline = Date.now() + 60_000;
  while (!(await holds())) {
    assert.ok(Date.now() < deadline, `gave up waiting for ${what}`);
    await sleep(100);
  }
}

export async function command(page, title) {
  await page.keyboard.press("F1");
  await page.locator(".quick-input-box input").fill(`>${title}`);
  await page.locator(".quick-input-list .monaco-list-row", { hasText: title }).first().click();
}

export async function goTo(page, line, column) {
  await page.keyboard.press("Control+g");
  await page.locator(".quick-input-box input").fill(`:${line}:${column}`);
  await page.keyboard.press("Enter");
  await page.locator(".monaco-editor.focused").waitFor();
}

export async function open(page, name) {
  await page.keyboard.press("Control+p");
  await page.locator(".quick-input-box input").fill(name);
  await page.locator(".quick-input-list .monaco-list-row", { hasText: name }).first().click();
  await page.locator(".tab.active", { hasText: name }).waitFor();
}

export function lens(page, text) {
  return page.locator(".codelens-decoration a", { hasText: text });
}

export function line(page, text) {
  return page.locator(".editor-instance .view-line", { hasText: text });
}
