import { decodeText, detectEncoding } from "motdkit";

/** Throws for a file that is too large. */
export async function bytesOf(file: File, maxMib: number): Promise<Uint8Array> {
  if (file.size > maxMib * 2 ** 20) throw new Error(`it is larger than ${maxMib} MiB.`);
  return new Uint8Array(await file.arrayBuffer());
}

/** Throws for a file that is empty or binary. */
export function textOf(bytes: Uint8Array, encoding?: string): string {
  const text = decodeText(bytes, { encoding });
  if (text.trim() === "") throw new Error("it is empty.");
  if (text.includes("\0")) throw new Error("it is not a text file.");
  return text;
}

/** What to tell the user if the encoding is a guess, else "". */
export function describeGuess(fileName: string, bytes: Uint8Array): string {
  const { name, isGuess } = detectEncoding(bytes);
  const reading = name === "UTF-8" ? "has bytes that are not UTF-8, which were" : "is not UTF-8, so it was";
  return isGuess ? `${fileName} ${reading} read as Windows-1252.` : "";
}
