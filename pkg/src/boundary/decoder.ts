import { MotdError } from "../error.js";

/** Windows' numbers, which people know and WHATWG does not. */
const LABELS: Readonly<Record<string, string>> = { cp932: "sjis", cp936: "gbk", cp949: "euc-kr", cp950: "big5" };

/** The runtime's decoder for the option `encoding`. */
export function decoderFor(label: unknown): TextDecoder {
  try {
    return new TextDecoder(LABELS[(label as string).toLowerCase()] ?? (label as string));
  } catch {
    throw new MotdError("option", 'option "encoding" must be a label that this runtime knows, such as "gbk"');
  }
}

/** The text in the encoding that the caller named, if any. */
export function chosenText(bytes: Uint8Array, label: string | undefined): string | undefined {
  if (label === undefined) return undefined;
  const decoder = decoderFor(label);
  // Unless it streams, Node reads Windows-1252 as Latin-1.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}
