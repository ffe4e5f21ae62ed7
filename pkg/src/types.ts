export type Edition = "java" | "bedrock";

/** How a string or a file spells its MOTD. */
export type Format = "legacy" | "json" | "minimessage" | "properties" | "config" | "auto";

/** The place for which `toConfig` writes. */
export type ConfigKind =
  "properties" | "bedrock-properties" | "pocketmine" | "velocity" | "bungeecord" | "minimotd" | "compose" | "env";

export type JavaColorName =
  | "black"
  | "dark_blue"
  | "dark_green"
  | "dark_aqua"
  | "dark_red"
  | "dark_purple"
  | "gold"
  | "gray"
  | "dark_gray"
  | "blue"
  | "green"
  | "aqua"
  | "red"
  | "light_purple"
  | "yellow"
  | "white";

export type ColorName =
  | JavaColorName
  | "minecoin_gold"
  | "material_quartz"
  | "material_iron"
  | "material_netherite"
  | "material_redstone"
  | "material_copper"
  | "material_gold"
  | "material_emerald"
  | "material_diamond"
  | "material_lapis"
  | "material_amethyst"
  | "material_resin"
  | "party_blue";

export type FormattingName = "bold" | "italic" | "underlined" | "strikethrough" | "obfuscated" | "reset";

/** `#rrggbb` or `#rrggbbaa`, in lower case. */
export type Hex = `#${string}`;

/**
 * A server's `description`: legacy text, a JSON component or an array of them. `null` and `undefined` are empty.
 * Of a whole reply, a status or its `motd`, the description is read, as the game reads it.
 */
export type Description = string | object | null | undefined;

/** A description, a file's bytes, or a `Motd`, which is an object too. */
export type Input = Description | Uint8Array;

/** The options of `motdkit/lite`, which `motdkit` has too. */
export interface LiteOptions {
  /** Whose codes and colours apply. Default: `"java"`. */
  edition?: Edition | undefined;
  /** Whether `&` works as `§`. By default it does in a string with no `§` that looks as if it meant to. */
  ampersand?: "auto" | boolean | undefined;
  /** Whether `§x§r§r§g§g§b§b` and `§#rrggbb` are colours. Default: `true`. */
  hex?: boolean | undefined;
  /** Templates for `translate` keys, and names for key bindings. */
  translations?: Readonly<Record<string, string>> | undefined;
  /** HTML: `mc-…` classes in place of inline styles. Default: `false`. */
  classes?: boolean | undefined;
  /** HTML: the game's text shadow. Default: `false`. */
  shadow?: boolean | undefined;
}

/** Every function takes all options, and uses those that concern it. */
export interface Options extends LiteOptions {
  /** The format of a string or of bytes. Default: `"legacy"`. */
  format?: Format | undefined;
  /** The encoding of bytes, as a WHATWG label such as `"gbk"`. Default: UTF-8 or UTF-16, else Windows-1252. */
  encoding?: string | undefined;
  /** How `§` text and configuration files spell a hex colour. Default: `"nearest"`, and for BungeeCord `"bungee"`. */
  hexOutput?: "nearest" | "bungee" | "hash" | undefined;
  /** What starts a code in `toMinecraft`. Default: `"§"`. */
  codePrefix?: "§" | "&" | undefined;
  /** ANSI: the colours that the terminal has. Default: `"truecolor"`. */
  colors?: "truecolor" | "256" | "16" | "8" | undefined;
  /** Layout: the width at which lines wrap, in GUI pixels. Default: 267. */
  width?: number | undefined;
  /** Layout: how many lines are shown. Default: 2. */
  maxLines?: number | undefined;
}

/** Text in one style. What is off is absent. */
export interface Span {
  text: string;
  color?: Hex;
  /** Absent for a colour that was given as hex. */
  colorName?: ColorName;
  bold?: true;
  italic?: true;
  underlined?: true;
  strikethrough?: true;
  obfuscated?: true;
  shadowColor?: Hex;
  font?: string;
}

/** One item of `Motd.parsed`. Each acts on those after it, as a `§` code does. */
export type Component =
  | { readonly type: "text"; readonly text: string }
  | { readonly type: "formatting"; readonly name: FormattingName }
  | { readonly type: "minecraftColor"; readonly name: ColorName }
  | { readonly type: "webColor"; readonly hex: Hex }
  | { readonly type: "translationTag"; readonly key: string }
  | { readonly type: "shadowColor"; readonly hex: Hex }
  | { readonly type: "font"; readonly id: string }
  | { readonly type: "spriteStart" | "spriteEnd" };

/** What `toJson` gives. */
export interface JsonComponent {
  text: string;
  color?: JavaColorName | Hex;
  bold?: true;
  italic?: true;
  underlined?: true;
  strikethrough?: true;
  obfuscated?: true;
  shadow_color?: number;
  font?: string;
  extra?: JsonComponent[];
}

export interface LineSpan extends Span {
  /** The text stands for one sprite, which the game draws as a single glyph. */
  sprite?: true;
}

export interface Line {
  spans: LineSpan[];
  /** In GUI pixels. It may end in .5. */
  width: number;
}

/** A MOTD as the server list shows it. */
export interface Layout {
  /** The lines that are shown. */
  lines: Line[];
  /** Whether something visible is cut off after them. */
  overflow: boolean;
}

export type WarningCode =
  | "overflow"
  | "mojibake"
  | "unknown-code"
  | "ampersand"
  | "hex"
  | "invalid-component"
  | "edition"
  | "file"
  | "reset"
  | "escape"
  | "tag"
  | "depth"
  | "invisible";

export interface Warning {
  code: WarningCode;
  /** What is wrong and how to mend it. The wording may change. */
  message: string;
}
