import "motdkit/element";
import { toPlain } from "motdkit/lite";

test("the ES modules work too", () => {
  document.body.innerHTML = '<minecraft-motd text="§6Hi"></minecraft-motd>';
  expect(document.body.firstElementChild.shadowRoot.textContent).toBe(toPlain("§6Hi"));
});
