/** Shows a popover beside its parent, for the pointer and the keyboard. */
export function attachTooltip(tooltip: HTMLElement): void {
  const anchor = tooltip.parentElement;
  // Test DOMs have no popovers.
  if (!anchor || !tooltip.togglePopover) return;
  const show = () => {
    tooltip.togglePopover(true);
    const { top, right, bottom } = anchor.getBoundingClientRect();
    const { offsetWidth, offsetHeight } = tooltip;
    const goesAbove = bottom + offsetHeight > innerHeight && top > offsetHeight;
    tooltip.style.top = `${scrollY + (goesAbove ? top - offsetHeight : bottom)}px`;
    tooltip.style.left = `${scrollX + Math.max(0, right - offsetWidth)}px`;
  };
  const hide = () => {
    if (tooltip.isConnected) tooltip.togglePopover(false);
  };
  anchor.addEventListener("mouseenter", show);
  anchor.addEventListener("focus", show);
  anchor.addEventListener("mouseleave", hide);
  anchor.addEventListener("blur", hide);
  anchor.addEventListener("keydown", ({ key }) => key === "Escape" && hide());
}
