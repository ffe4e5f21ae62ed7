import type { Status } from "motdkit";
import { serverHtml } from "motdkit/element";

/** The browser moves the HTML's template into a shadow root, which React would take for a mismatch. */
export function Row({ status }: { status: Status }) {
  return <div dangerouslySetInnerHTML={{ __html: serverHtml(status) }} suppressHydrationWarning />;
}
