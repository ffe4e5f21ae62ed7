import { colors, formattings, nearest_color, rgb_of_hex } from "#bindings";
import { callDirectly } from "./boundary/call-directly.js";
import { flagsOf } from "./boundary/options.js";
import { MotdError } from "./error.js";
import type { ColorName, Edition, FormattingName, Hex } from "./types.js";

/** A colour with a name and a `§` code. */
export interface MinecraftColor {
  name: ColorName;
  /** The character after `§`. */
  code: string;
  hex: Hex;
}

/** A `§` code that is not a colour. */
export interface Formatting {
  name: FormattingName;
  /** The character after `§`. */
  code: string;
}

/** A 24-bit colour. */
export interface WebColor {
  hex: Hex;
  rgb: [red: number, green: number, blue: number];
}

function ofEdition<T>(binding: (flags: number) => T, edition: Edition | undefined): T {
  const flags = flagsOf({ edition });
  return callDirectly(() => binding(flags));
}

function find<T>(entries: T[], field: keyof T, wanted: string): T | undefined {
  return entries.find((entry) => entry[field] === String(wanted).toLowerCase());
}

export const WebColor = {
  /** Reads 3 or 6 hex digits as CSS does, with or without the `#`. Throws for anything else. */
  fromHex(hex: string): WebColor {
    const rgb =
      typeof hex === "string" && hex.length <= "#rrggbb".length ? callDirectly(() => rgb_of_hex(hex)) : undefined;
    if (!rgb) throw new MotdError("input", "a hex colour must be 3 or 6 hex digits, such as #ff8800");
    return WebColor.fromRgb(...([...rgb] as WebColor["rgb"]));
  },

  /** Throws unless each channel is a whole number from 0 to 255. */
  fromRgb(red: number, green: number, blue: number): WebColor {
    const rgb: WebColor["rgb"] = [red, green, blue];
    if (!rgb.every((channel) => Number.isInteger(channel) && channel >= 0 && channel <= 255)) {
      throw new MotdError("input", "red, green and blue must be whole numbers from 0 to 255");
    }
    return { hex: `#${rgb.map((channel) => channel.toString(16).padStart(2, "0")).join("")}`, rgb };
  },
};

export const MinecraftColor = {
  /** Every colour of the edition, in the order of their codes. */
  all(edition?: Edition): MinecraftColor[] {
    return ofEdition(colors, edition);
  },

  fromName(name: string, edition?: Edition): MinecraftColor | undefined {
    return find(MinecraftColor.all(edition), "name", name);
  },

  fromCode(code: string, edition?: Edition): MinecraftColor | undefined {
    return find(MinecraftColor.all(edition), "code", code);
  },

  /** The colour that `toMinecraft` writes for a hex colour. */
  nearest(hex: string, edition?: Edition): MinecraftColor {
    const { rgb } = WebColor.fromHex(hex);
    return ofEdition((flags) => nearest_color(flags, ...rgb), edition);
  },
};

export const Formatting = {
  /** The edition's decorations, and `reset`. */
  all(edition?: Edition): Formatting[] {
    return ofEdition(formattings, edition);
  },

  fromName(name: string, edition?: Edition): Formatting | undefined {
    return find(Formatting.all(edition), "name", name);
  },

  fromCode(code: string, edition?: Edition): Formatting | undefined {
    return find(Formatting.all(edition), "code", code);
  },
};
