/** False in test DOMs such as jsdom and happy-dom, which hold nodes but have no fonts, styles or viewport. */
export function isRendered(): boolean {
  return Boolean(globalThis.FontFace && globalThis.IntersectionObserver && globalThis.document?.fonts);
}
