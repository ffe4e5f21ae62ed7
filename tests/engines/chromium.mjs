// Chromium, with the methods of page.mjs.
import { launchChromium } from "../../scripts/lib/browser.mjs";

export async function launchChromiumPage() {
  const browser = await launchChromium();
  const viewport = { width: 1280, height: 900 };
  const page = await browser.newPage({ viewport, permissions: ["clipboard-read", "clipboard-write"] });
  page.setDefaultTimeout(60_000);
  return {
    goto: (url) => page.goto(url),
    evaluate: (body, argument) => page.evaluate(body, argument),
    // As in the other browsers, a click waits for no animation frame.
    click: (selector) => page.click(selector, { force: true }),
    type: (text) => page.keyboard.type(text),
    press: (chord) => page.keyboard.press(chord),
    close: () => browser.close(),
  };
}
