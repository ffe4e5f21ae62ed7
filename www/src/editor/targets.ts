// Where a MOTD can go, and in which other formats it can be written.
import {
  type ConfigKind,
  type Edition,
  type Format,
  type Options,
  toAnsi,
  toBedrockProperties,
  toConfig,
  toHtml,
  toJson,
  toMinecraft,
  toPlain,
  toProperties,
} from "motdkit";
import { withTags } from "#editor";
import type { Source } from "./source.js";

export interface Target {
  /** Under which the choice is remembered. */
  id: string;
  label: string;
  use: string;
  write(source: Source, options: Options): string;
  /** The format in which a server reads it. */
  readAs?: Format;
  /** The only edition that it serves. */
  edition?: Edition;
  /** What it cannot say. */
  lacks?: string;
  /** Written in § codes, where it depends on the server whether they may hold a hex colour. */
  asksAboutHex?: true;
  fillsPlaceholders?: true;
  onBedrock?: Partial<Target>;
}

const CODES_LACK = "§ codes have no sprites, placeholders, fonts or shadow colours.";
const TAGS_LACK = "Only MiniMOTD fills in placeholders, and a sprite of JSON is written as its name.";
const NAME_LACKS = "A Bedrock name is one line of Bedrock's § codes, with no semicolon.";
const IN_PROPERTIES = "Replace the motd line of server.properties with this, then restart the server.";

const IN_VELOCITY = {
  use: "Replace the motd line of velocity.toml with this, then run “velocity reload”.",
  write: (source) => toConfig(withTags(source), "velocity", { format: "minimessage" }),
  readAs: "config",
  lacks: TAGS_LACK,
} satisfies Partial<Target>;

const IN_BEDROCK = {
  use: "Replace the server-name line of server.properties with this, save it as UTF-8, then restart the server.",
  write: ({ text }, options) => toBedrockProperties(text, options),
  readAs: "properties",
  lacks: NAME_LACKS,
} satisfies Partial<Target>;

function config(kind: ConfigKind, fixed?: Options): Pick<Target, "write" | "readAs" | "lacks"> {
  const write: Target["write"] = ({ text }, options) => toConfig(text, kind, { ...options, ...fixed });
  return { write, readAs: "auto", lacks: CODES_LACK };
}

function docker(kind: ConfigKind, place: string) {
  const use = (name: string) => `Replace the ${name} line ${place} with this, then run “docker compose up -d”.`;
  const onBedrock = { use: use("SERVER_NAME"), lacks: NAME_LACKS };
  return { ...config(kind), use: use("MOTD"), asksAboutHex: true, onBedrock } satisfies Partial<Target>;
}

export const BEDROCK_SERVER: Target = {
  id: "bedrock",
  label: "Bedrock Dedicated Server",
  edition: "bedrock",
  ...IN_BEDROCK,
};

export const SERVERS: Target[] = [
  {
    id: "vanilla",
    label: "Vanilla, Fabric or Forge",
    edition: "java",
    use: IN_PROPERTIES,
    ...config("properties", { hexOutput: "nearest" }),
    lacks: "A vanilla server has 16 colours, and no sprites, placeholders, fonts or shadow colours.",
  },
  {
    id: "paper",
    label: "Paper, Purpur or Spigot",
    edition: "java",
    use: IN_PROPERTIES,
    ...config("properties", { hexOutput: "bungee" }),
  },
  { id: "velocity", label: "Velocity", edition: "java", ...IN_VELOCITY },
  {
    id: "bungeecord",
    label: "BungeeCord or Waterfall",
    edition: "java",
    use: "In config.yml, replace the motd line under listeners with this, keep its indent, then restart the proxy.",
    ...config("bungeecord", { hexOutput: "bungee" }),
  },
  {
    id: "minimotd",
    label: "MiniMOTD",
    edition: "java",
    use: "In main.conf, replace line1 and line2 under motds with these, then run “minimotd reload”.",
    write: (source) => toConfig(withTags(source), "minimotd", { format: "minimessage" }),
    readAs: "auto",
    lacks: "MiniMOTD has two lines, and a sprite of JSON is written as its name.",
    fillsPlaceholders: true,
  },
  { id: "compose", label: "Docker: a Compose file", ...docker("compose", "under environment, keeping its indent,") },
  { id: "env", label: "Docker: an .env file", ...docker("env", "of the file") },
  BEDROCK_SERVER,
  {
    id: "pocketmine",
    label: "PocketMine or Nukkit",
    edition: "bedrock",
    use: "Replace the motd line of server.properties with this, save it as UTF-8, then restart the server.",
    ...config("pocketmine"),
    lacks: NAME_LACKS,
  },
];

export const FORMATS: [Target, ...Target[]] = [
  {
    id: "properties",
    label: "server.properties",
    use: IN_PROPERTIES,
    write: ({ text }, options) => toProperties(text, options),
    readAs: "properties",
    lacks: CODES_LACK,
    asksAboutHex: true,
    onBedrock: IN_BEDROCK,
  },
  { id: "toml", label: "velocity.toml", ...IN_VELOCITY },
  {
    id: "sections",
    label: "§ codes",
    use: "For plugins and settings that take section-sign codes.",
    write: ({ text }, options) => toMinecraft(text, options),
    readAs: "legacy",
    lacks: CODES_LACK,
    asksAboutHex: true,
  },
  {
    id: "ampersands",
    label: "& codes",
    use: "For plugins that take & codes, such as EssentialsX. A hex colour is written as &#ff8800.",
    write: ({ text }, options) =>
      toMinecraft(text, {
        ...options,
        codePrefix: "&",
        hexOutput: options.hexOutput === "bungee" ? "hash" : "nearest",
      }),
    readAs: "legacy",
    lacks: CODES_LACK,
    asksAboutHex: true,
  },
  {
    id: "minimessage",
    label: "MiniMessage",
    use: "For Paper plugins and MiniMOTD.",
    write: withTags,
    readAs: "minimessage",
    lacks: TAGS_LACK,
    fillsPlaceholders: true,
  },
  {
    id: "json",
    label: "JSON",
    use: "A text component, as a server sends it.",
    write: ({ text }, options) => JSON.stringify(toJson(text, options)),
    readAs: "json",
    lacks: "A sprite or a placeholder is written as its name. Copy the source to keep it.",
  },
  {
    id: "html",
    label: "HTML",
    use: "For a web page. It needs no style sheet.",
    write: ({ text }, options) => toHtml(text, options),
  },
  {
    id: "ansi",
    label: "ANSI",
    use: "For a terminal. Each ␛ is copied as a real escape character.",
    write: ({ text }, options) => toAnsi(text, options),
  },
  { id: "plain", label: "Plain", use: "The text alone.", write: ({ text }, options) => toPlain(text, options) },
];
