import type { Reader } from "../element/reader.js";
import { callAny } from "./call-any.js";
import { rowReader } from "./row.js";

/** For `motdkit/element` and `motdkit/image`, which are bundled apart from the module. */
export function fullRowReader(): Reader {
  return rowReader(callAny);
}
