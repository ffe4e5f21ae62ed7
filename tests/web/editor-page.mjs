// What the tests of the editor in Chromium do and see.
import { inflateSync } from "node:zlib";
import { notice } from "./browser.mjs";

export const source = (page) => page.inputValue("#source");
export const preview = (page) => page.locator("#preview [part=motd] .line").allTextContents();
export const box = (page) => page.locator("#visual p").allTextContents();
export const warnings = (page) => page.locator("#checks .warning strong").allTextContents();
export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
export const saved = (page) => page.evaluate(() => JSON.parse(localStorage.getItem("motdkit.draft")));

export async function keys(page, ...names) {
  for (const name of names) await page.keyboard.press(name);
}

/** Gives the draft in a new link. */
export async function shared(page) {
  await page.click("#share");
  await notice(page, "Copied a link");
  const { hash } = new URL(await page.evaluate(() => navigator.clipboard.readText()));
  await page.click("#notice-close");
  return JSON.parse(inflateSync(Buffer.from(hash.slice(4), "base64url")));
}

export async function paste(page, selector, text) {
  await page.evaluate((text) => navigator.clipboard.writeText(text), text);
  await page.focus(selector);
  await keys(page, "Control+End", "Control+v");
}

/** With the caret at the end of the box. */
export async function startFrom(page, text) {
  await page.fill("#source", text);
  await page.focus("#visual");
  await keys(page, "Control+End");
}
