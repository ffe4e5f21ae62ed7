import { filledIn } from "#editor";
import { byId, make, onClick } from "../dom.js";
import { announce, reporting } from "../notice.js";
import type { Draft } from "./draft.js";
import { playersOf, rowStatus } from "./preview.js";
import type { Store } from "./store.js";

/** Sharp on a dense screen too. */
const SCALE = 4;
/** Some browsers read a download's URL after the click has returned. */
const URL_LIFE_MS = 60_000;

async function draw(draft: Draft, subject: string, type: string): Promise<Blob> {
  // It brings a font for every script, so it is loaded only when wanted.
  const image = await import("motdkit/image").catch(() => {
    throw new Error("the part that draws it did not load. Check the connection, and reload the page.");
  });
  const [banner, motd] = type === "png" ? [image.bannerPng, image.toPng] : [image.bannerSvg, image.toSvg];
  const { text, format, edition } = filledIn(draft, playersOf(draft));
  const content =
    subject === "row"
      ? banner(rowStatus(draft), { scale: SCALE, name: draft.name || "Minecraft Server" })
      : motd(text, { format, edition, scale: SCALE });
  return new Blob([content], { type: type === "png" ? "image/png" : "image/svg+xml" });
}

export function setUpPicture(store: Store): void {
  onClick("save-picture", () =>
    reporting("Can't save a picture", async () => {
      if (!store.source) throw new Error("fix the source first.");
      const [subject = "", type = ""] = byId("picture-kind", HTMLSelectElement).value.split(".");
      const download = `${subject === "row" ? "server" : "motd"}.${type}`;
      const href = URL.createObjectURL(await draw(store.draft, subject, type));
      make("a", { href, download }).click();
      setTimeout(() => URL.revokeObjectURL(href), URL_LIFE_MS);
      announce(`Saved ${download}.`);
    }),
  );
}
