import { forget_instance, initSync } from "#bindings/image";
import module from "#module";
import { MotdError, type MotdErrorCode } from "../index.js";

/** The fonts and a usual banner take a third of this. */
const MAX_KEPT_BYTES = 12 * 1024 * 1024;

/** Calls a binding. A module's memory cannot shrink, so after a large picture the instance is let go. */
export function callModule(binding: () => Uint8Array): Uint8Array<ArrayBuffer> {
  const { memory } = initSync({ module });
  try {
    // The bindings copy a result out of the module.
    return binding() as Uint8Array<ArrayBuffer>;
  } catch (thrown) {
    if (typeof thrown !== "string") throw thrown;
    const colon = thrown.indexOf(":");
    throw new MotdError(thrown.slice(0, colon) as MotdErrorCode, thrown.slice(colon + 1));
  } finally {
    if (memory.buffer.byteLength > MAX_KEPT_BYTES) forget_instance();
  }
}
