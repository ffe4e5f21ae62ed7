// `motdkit/image`: pictures. `motdkit` lays the MOTD out, and a module of this entry's own, which holds the fonts, draws it.
import { check_options, draw_banner, draw_motd } from "#bindings/image";
import { readStatus } from "./element/status.js";
import {
  _rowReader,
  decodeText,
  type Input,
  type LineSpan,
  MotdError,
  type Options,
  parseStatus,
  type Status,
} from "./index.js";
import { callModule } from "./module/instance.js";

export { MotdError, type MotdErrorCode } from "./index.js";

/** What every picture takes. It has at most 4 million pixels. */
export interface PictureOptions {
  /** The pixels for one GUI pixel, from 1 to 16. The default is 2. */
  scale?: number;
  /** The default is `"dark"`. */
  background?: "dark" | "light" | "clear";
  /** The width at which lines wrap, from 1 to 1024 GUI pixels. The default is 267. A banner is 38 wider. */
  width?: number;
}

/** Those of the picture, and those with which `motdkit` reads a MOTD. `maxLines` may be up to 64. */
export type ImageOptions = PictureOptions & Options;

export interface BannerOptions extends PictureOptions {
  /** Plain text. The default is the status's `address`. */
  name?: string;
  /** The protocol number of the client that the row is drawn for. A server with another shows its version. */
  protocol?: number;
}

/** A status object, or a Java server's own reply: as an object, or as JSON in text or bytes. */
export type StatusInput = Status | object | string | Uint8Array;

const BANNER_OPTIONS = ["name", "protocol", "scale", "background", "width"];
/** More than a row shows. It spares the module the copy. */
const MAX_LABEL_LENGTH = 2048;
const decoder = new TextDecoder();
const reader = _rowReader();

/** The `Options` of src/wasm/image/request.rs, which checks them. */
function checkedByModule({ scale, width, maxLines, background }: ImageOptions): object {
  const options = { scale, width, maxLines, background };
  callModule(() => check_options(options));
  return options;
}

/** Only these lines cross into the module, however long the MOTD. */
function shownLines(input: Input, { scale, background, ...reading }: ImageOptions): LineSpan[][] {
  return reader.lines(input, reading);
}

/** The bindings copy a result out of the module. */
function draw(binding: () => Uint8Array): Uint8Array<ArrayBuffer> {
  return callModule(binding) as Uint8Array<ArrayBuffer>;
}

function isRecord(value: unknown): boolean {
  return Object.prototype.toString.call(value) === "[object Object]";
}

function checked<T extends object>(options: T | undefined): Partial<T> {
  if (options === undefined || options === null) return {};
  if (isRecord(options)) return options;
  throw new MotdError("option", "options must be an object, such as { scale: 4 }");
}

function drawMotd(isSvg: boolean, input: Input, given: ImageOptions | undefined): Uint8Array<ArrayBuffer> {
  const options = checked(given);
  const request = { isSvg, options: checkedByModule(options), lines: shownLines(input, options) };
  return draw(() => draw_motd(request));
}

/** What is no object goes to `parseStatus`, which mends a server's broken JSON or names the fault. */
function statusObject(input: StatusInput): object {
  const given = ArrayBuffer.isView(input) ? decodeText(input as Uint8Array) : input;
  let parsed: unknown = given;
  try {
    if (typeof given === "string") parsed = JSON.parse(given);
  } catch {}
  return isRecord(parsed) ? (parsed as object) : parseStatus(given);
}

function drawBanner(isSvg: boolean, input: StatusInput, given: BannerOptions | undefined): Uint8Array<ArrayBuffer> {
  const options = checked(given);
  const unknown = Object.entries(options).find(([key, value]) => value !== undefined && !BANNER_OPTIONS.includes(key));
  if (unknown) {
    throw new MotdError("option", `a banner has no option "${unknown[0]}"; it has ${BANNER_OPTIONS.join(", ")}`);
  }
  if (options.name !== undefined && typeof options.name !== "string") {
    throw new MotdError("option", 'option "name" must be a string');
  }
  const client = options.protocol;
  if (client !== undefined && reader.integer(client) !== client) {
    throw new MotdError("option", 'option "protocol" must be a whole number, such as 769');
  }

  const request = { isSvg, options: checkedByModule(options), lines: [] as LineSpan[][] };
  const status = readStatus(statusObject(input), reader);
  const { edition, players, latencyMs, favicon, version, level } = status;
  let refusal: string | undefined;
  try {
    request.lines = shownLines(status.motd, { edition, ampersand: false, hex: false, width: options.width });
  } catch (error) {
    if (!(error instanceof MotdError)) throw error;
    refusal = error.message;
  }
  const name = (options.name ?? (status.address || undefined))?.slice(0, MAX_LABEL_LENGTH);
  const failure = status.failure?.slice(0, MAX_LABEL_LENGTH);
  const isBedrock = edition === "bedrock";
  const row = { name, favicon, players, latencyMs, version, client, isBedrock, level, failure, refusal };
  return draw(() => draw_banner(request, row));
}

/** The lines of a MOTD that the server list shows, as the bytes of a PNG file. */
export function toPng(input: Input, options?: ImageOptions): Uint8Array<ArrayBuffer> {
  return drawMotd(false, input, options);
}

/** The same as an SVG document, which needs no font and makes no request. */
export function toSvg(input: Input, options?: ImageOptions): string {
  return decoder.decode(drawMotd(true, input, options));
}

/** A row of the server list, as the bytes of a PNG file: 610 by 72 pixels by default. */
export function bannerPng(status: StatusInput, options?: BannerOptions): Uint8Array<ArrayBuffer> {
  return drawBanner(false, status, options);
}

/** The same as an SVG document, which needs no font and makes no request. */
export function bannerSvg(status: StatusInput, options?: BannerOptions): string {
  return decoder.decode(drawBanner(true, status, options));
}
