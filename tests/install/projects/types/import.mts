import { layout, lint, Motd, MotdError, parseStatus, toHtml, toJson } from "motdkit";
import { toSpans } from "motdkit/lite";

export const html: string = toHtml(parseStatus("{}").motd?.raw, { edition: "bedrock", classes: true });
export const width: number | undefined = layout(toJson("Hi")).lines[0]?.width;
export const bold: true | undefined = toSpans({ text: "Hi" })[0]?.bold;
export const texts: string[] = Motd.parse("Hi").parsed.flatMap((item) => (item.type === "text" ? [item.text] : []));
export const codeOf = (error: unknown) => (error instanceof MotdError ? error.code : undefined);

// @ts-expect-error: not an edition
toHtml("Hi", { edition: "pocket" });
// @ts-expect-error: not an input
toHtml(5);
// @ts-expect-error: not an option of motdkit/lite
toSpans("Hi", { format: "json" });
// @ts-expect-error: not a warning's code
export const never = lint("Hi")[0]?.code === "typo";
