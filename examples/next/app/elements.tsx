"use client";

import "motdkit/react";

/** Brings the elements to the browser. Rows show without them; they add the tooltip and the moving text. */
export function Elements() {
  return null;
}
