import type { Edition, Format, Input } from "../index.js";
import type { StatusInput } from "./row.js";

/** What a framework may set on `<minecraft-motd>`. */
export interface MotdProps {
  /** Anything that `toHtml` takes. */
  text?: Input | undefined;
  edition?: Edition | undefined;
  format?: Format | undefined;
}

/** What a framework may set on `<minecraft-server>`. */
export interface ServerProps {
  /** A status, or a Java server's own reply, as an object or as JSON. */
  status?: StatusInput;
  /** The first line. Default: the status's `address`. */
  name?: string | undefined;
  /** The URL from which the row loads its status, once it is visible. */
  src?: string | undefined;
  /** The seconds between loads. */
  refresh?: number | `${number}` | undefined;
  /** The protocol number of the client that the row is drawn for. */
  protocol?: number | `${number}` | undefined;
}
