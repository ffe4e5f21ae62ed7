import { readDocument, type SourceText, writeDocument } from "#editor";
import { byId } from "../dom.js";
import { iconFromSymbol } from "../icon.js";
import type { Draft } from "./draft.js";
import type { Store } from "./store.js";

type Example = { title: string; text: string; edition?: "bedrock"; isCentered?: true };

const EXAMPLES: [Example, ...Example[]] = [
  {
    title: "Gradient title (MiniMessage)",
    text:
      "<yellow>★</yellow> <bold><gradient:#ffd166:#ff6b6b:#c86bfa>EXAMPLE ISLES</gradient></bold> <yellow>★</yellow>\n" +
      "<aqua>Season 4</aqua> <gray>is open</gray> <dark_gray>»</dark_gray> <green>new maps, no lag</green>",
    isCentered: true,
  },
  { title: "Classic (§ codes)", text: "§6§lExample Craft §8[§71.21§8]\n§aSurvival §8• §bSkyblock §8• §dMinigames" },
  {
    title: "Event (& codes)",
    text: "&e&k||| &c&lDOUBLE XP WEEKEND &e&k|||\n&7Ends on &fSunday &7at &f20:00",
    isCentered: true,
  },
  {
    title: "Small capitals and rules (§ codes)",
    text: "§8§m            §r §b§lᴇxᴀᴍᴘʟᴇ ꜱᴍᴘ§r §8§m            §r\n§7ᴡʜɪᴛᴇʟɪꜱᴛ ᴏᴘᴇɴ §8│ §fexample.org",
    isCentered: true,
  },
  {
    title: "Rainbow (MiniMessage)",
    text: "<bold><rainbow>Example Creative Plots</rainbow></bold>\n<gray>Build anything",
  },
  {
    title: "Maintenance (JSON)",
    text: '["", {"text": "⚠ Maintenance\\n", "color": "red", "bold": true}, {"text": "Back in an hour", "color": "gray"}]',
  },
  { title: "Vanilla (server.properties)", text: "motd=\\u00A7aAn example server\\n\\u00A77Friends only" },
  { title: "Materials (Bedrock)", text: "§l§sDiamond §nCopper §uAmethyst §r§gExample", edition: "bedrock" },
];

function sourceOf({ text, edition, isCentered }: Example): SourceText {
  const source = { text, edition: edition ?? "java", format: "auto" } as const;
  if (!isCentered) return source;
  const lines = readDocument(source).lines.map((line) => ({ ...line, centered: true }));
  return writeDocument({ lines }, source, source.edition);
}

export function firstDraft(): Draft {
  return { ...sourceOf(EXAMPLES[0]), name: "A made-up server", icon: iconFromSymbol("⛏", 235) };
}

export function setUpExamples(store: Store): void {
  const menu = byId("examples", HTMLSelectElement);
  menu.append(...EXAMPLES.map(({ title }) => new Option(title)));
  let shown = "";
  menu.addEventListener("change", () => {
    const example = EXAMPLES[menu.selectedIndex - 1];
    if (!example) return;
    const draft = { ...store.draft, ...sourceOf(example) };
    shown = draft.text;
    store.open(draft);
  });
  // The choice stays until the text changes, so that the arrow keys can walk through the menu.
  store.watch("draft", () => {
    if (store.draft.text !== shown) menu.selectedIndex = 0;
  });
}
