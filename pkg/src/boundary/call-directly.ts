import { callModule } from "../module/instance.js";
import { refreshViews } from "./buffers.js";

/** For the bindings that take their arguments directly. They leave the buffers alone, so a getter may call them. */
export function callDirectly<T>(work: () => T): T {
  return callModule(() => {
    try {
      return work();
    } finally {
      // The call that ran the getter goes on writing through the views.
      refreshViews();
    }
  });
}
