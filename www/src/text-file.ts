import { decodeText } from "motdkit";

/** Text with no zero byte is not UTF-16, so if it is not UTF-8 either, its code page is a guess. */
function isGuessed(bytes: Uint8Array): boolean {
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    return false;
  } catch {
    return !bytes.includes(0);
  }
}

/** A file's text, with a warning (or "") for the user. Throws for a file that is too large, empty or binary. */
export async function readTextFile(file: File, maxMib: number): Promise<{ text: string; warning: string }> {
  if (file.size > maxMib * 2 ** 20) throw new Error(`it is larger than ${maxMib} MiB.`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const text = decodeText(bytes);
  if (text.trim() === "") throw new Error("it is empty.");
  if (text.includes("\0")) throw new Error("it is not a text file.");
  const warning = `${file.name} is not UTF-8, so it was read as Windows-1252. If letters look wrong, save it as UTF-8.`;
  return { text, warning: isGuessed(bytes) ? warning : "" };
}
