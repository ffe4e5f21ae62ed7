export { MotdError, type MotdErrorCode } from "./error.js";
export { decodeText, detectFormat } from "./files.js";
export { advances, center, layout, lint } from "./layout.js";
export { type Input, Motd } from "./motd.js";
export { toAnsi, toHtml, toJson, toMinecraft, toMiniMessage, toPlain, toProperties, toSpans } from "./outputs.js";
export { type Forge, parseStatus, type Status, type StatusErrorKind } from "./status.js";
export { Formatting, MinecraftColor, WebColor } from "./tables.js";
export type {
  ColorName,
  Component,
  Description,
  Edition,
  Format,
  FormattingName,
  Hex,
  JavaColorName,
  JsonComponent,
  Layout,
  Line,
  LineSpan,
  Options,
  Span,
  Warning,
  WarningCode,
} from "./types.js";
