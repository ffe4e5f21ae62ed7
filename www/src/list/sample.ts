import { center, type Status } from "motdkit";
import { iconFromSymbol } from "../icon.js";

type Row = [host: string, symbol: string, hue: number, players: [number, number], ping: number, miniMessage: string];

const ROWS: Row[] = [
  [
    "isles",
    "⚔",
    250,
    [1284, 2000],
    23,
    "<b><gradient:#ffd166:#ff6b6b:#c86bfa>EXAMPLE ISLES</b>\n<aqua>Season 4 <gray>is open",
  ],
  [
    "mines",
    "⛏",
    20,
    [342, 500],
    88,
    "<gold><b>Example Mines</b> <dark_gray>[<gray>1.21<dark_gray>]\n<green>Survival <dark_gray>• <aqua>Jobs <dark_gray>• <light_purple>Quests",
  ],
  [
    "arena",
    "☠",
    335,
    [2710, 5000],
    172,
    "<yellow><obf>|||</obf> <red><b>EXAMPLE ARENA</b> <yellow><obf>|||</obf>\n<white>Double XP <gray>all weekend",
  ],
  ["plots", "❤", 300, [57, 120], 41, "<b><rainbow>Example Creative Plots</b>\n<gray>Build anything"],
  ["frost", "❄", 185, [9, 40], 318, "<gradient:white:#7dd3fc>ᴇxᴀᴍᴘʟᴇ ꜰʀᴏꜱᴛ ꜱᴍᴘ</gradient>\n<gray>ᴡʜɪᴛᴇʟɪꜱᴛ ᴏᴘᴇɴ"],
  ["harbour", "⚓", 200, [0, 20], 640, "<aqua>Пример <dark_gray>│ <white>Выживание\n<gray>Beispiel für Übersee"],
];

function madeUp([host, symbol, hue, [online, max], latencyMs, miniMessage]: Row): Status {
  const motd = center(miniMessage, { format: "minimessage" });
  const sample = [1, 2, 3].slice(0, online).map((number) => ({ name: `MadeUpPlayer${number}`, id: "" }));
  return {
    address: `${host}.example.org`,
    online: true,
    edition: "java",
    latencyMs,
    version: { name: "1.21.4", protocol: 769 },
    players: { online, max, sample },
    motd: { raw: motd.toJson(), plain: motd.toPlain() },
    favicon: iconFromSymbol(symbol, hue),
  };
}

export function sampleStatuses(): Status[] {
  return [
    ...ROWS.map(madeUp),
    {
      address: "pocket.example.net",
      online: true,
      edition: "bedrock",
      latencyMs: 64,
      version: { name: "1.21.50", protocol: 766 },
      players: { online: 18, max: 30 },
      motd: { raw: "§l§sExample §nPocket §uRealm", plain: "Example Pocket Realm" },
    },
    { address: "gone.example.com", online: false, error: { kind: "timeout", message: "no reply within 3 seconds" } },
  ];
}
