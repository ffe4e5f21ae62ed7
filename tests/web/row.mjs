/** Replaces the page's content with one element. */
export function show(page, tag, properties, attributes = {}) {
  return page.evaluate(
    ([tag, properties, attributes]) => {
      const element = Object.assign(document.createElement(tag), properties);
      for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
      document.querySelector("main").replaceChildren(element);
    },
    [tag, properties, attributes],
  );
}

export const lines = (page) => page.locator("[part=motd] .line").allTextContents();

/** Runs in a page. Gives the widths of the lines of a row, in GUI pixels, for each status. */
export async function lineWidths(statuses) {
  const row = document.body.appendChild(document.createElement("minecraft-server"));
  await document.fonts.ready;
  const widthOf = (line) => [...line.children].reduce((sum, span) => sum + span.getBoundingClientRect().width / 2, 0);
  const widths = statuses.map((status) =>
    [...Object.assign(row, { status }).shadowRoot.querySelectorAll("[part=motd] .line")].map(widthOf),
  );
  row.remove();
  return widths;
}

/** Each has characters that our font lacks. */
export const FOREIGN_MOTDS = [
  "§6服务器 §l欢迎你§r §n한국어 서버§r\n§bようこそ §oՀայերեն",
  "✪ ⚔ 🔥 §l👨‍👩‍👧 🇩🇪 ❤️ 👍🏽§r \ue000 \u{10ffff}",
  "§aשלום עולם §cمرحبا بكم\nสวัสดี e\u0301 a\u200cb\tc\u00a0d\u3000e",
  "§k한글ab §l字§r §m§n字a字\r\u2028\u202e!",
  [{ text: "a" }, { sprite: "item/apple" }, { sprite: "item/bread", bold: true }, { text: "b" }],
];
