import { isRendered } from "./host.js";

/** Reports whether an element is on the screen of a tab in view, whenever that may have changed. Returns how to stop. */
export function watchVisibility(element: Element, report: (isVisible: boolean) => void): () => void {
  if (!isRendered()) {
    report(true);
    return () => {};
  }
  let isOnScreen = false;
  const update = () => report(isOnScreen && !document.hidden);
  const viewport = new IntersectionObserver((entries) => {
    isOnScreen = entries.at(-1)?.isIntersecting ?? isOnScreen;
    update();
  });
  viewport.observe(element);
  document.addEventListener("visibilitychange", update);
  return () => {
    viewport.disconnect();
    document.removeEventListener("visibilitychange", update);
  };
}
