// `serverHtml` holds the icon once, in the picture that it drew. Its status says `"favicon": true` instead.

/**
 * Calls `give` with that picture's URL, and returns how to stop waiting. `served` is what the server drew, if it became
 * the shadow root. Where the script came first, or through `innerHTML`, it stays a template among the children.
 * Either way the parser may not have reached the picture yet.
 */
export function watchServedIcon(
  host: Element,
  served: ParentNode | undefined,
  give: (url: string) => void,
): () => void {
  const observer = new MutationObserver(look);
  function look(): void {
    const template = host.querySelector("template");
    const drawing = template?.content ?? served;
    const url = drawing?.querySelector("img")?.getAttribute("src");
    if (url) {
      observer.disconnect();
      // A later status must not find this icon.
      template?.remove();
      give(url);
    } else {
      for (const node of [host, drawing ?? host]) observer.observe(node, { childList: true, subtree: true });
    }
  }
  look();
  return () => observer.disconnect();
}
