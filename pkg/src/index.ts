/** @internal */
export { fullRowReader as _rowReader } from "./boundary/row-any.js";
export { MotdError, type MotdErrorCode } from "./error.js";
export {
  type DetectedEncoding,
  decodeText,
  detectEncoding,
  detectFormat,
  type FileKind,
  type FoundMotd,
  findMotd,
} from "./files.js";
export { advances, center, layout, lint } from "./layout.js";
export { Motd } from "./motd.js";
export {
  toAnsi,
  toBedrockProperties,
  toConfig,
  toHtml,
  toJson,
  toMinecraft,
  toMiniMessage,
  toPlain,
  toProperties,
  toSpans,
  toVelocity,
} from "./outputs.js";
export { type Forge, type ParsedStatus, parseStatus, type Status, type StatusErrorKind } from "./status.js";
export { Formatting, MinecraftColor, WebColor } from "./tables.js";
export type {
  ColorName,
  Component,
  ConfigKind,
  Description,
  Edition,
  Format,
  FormattingName,
  Hex,
  Input,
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
