// Frameworks that write an object into an attribute, as "[object Object]".
import assert from "node:assert/strict";
import { elementTest } from "./browser.mjs";
import { lines, show } from "./row.mjs";

/** As React 18 updates an element: first the attribute, then its notes on the node. */
function update(page, selector, name, value) {
  return page.$eval(
    selector,
    (element, [name, value]) => {
      element.setAttribute(name, `${value}`);
      element.__reactProps$key = { [name]: value };
    },
    [name, value],
  );
}

elementTest("a row follows the objects of React 18, through its hydration and its updates", async (page) => {
  await show(page, "minecraft-server", {}, { status: "[object Object]" });
  await page.$eval("minecraft-server", (row) => {
    row.__reactProps$key = { status: { motd: { raw: "Hydrated" } } };
  });
  await page.getByText("Hydrated").waitFor();
  for (const [status, line] of [
    [{ description: "One" }, "One"],
    [{ description: "Two" }, "Two"],
    ['{"description":"JSON"}', "JSON"],
  ]) {
    await update(page, "minecraft-server", "status", status);
    assert.deepEqual(await lines(page), [line]);
  }
});

elementTest("a text follows them too, and without React it says what to pass", async (page) => {
  await show(page, "minecraft-motd", {}, { text: "[object Object]" });
  assert.match(await page.textContent(".problem"), /JSON\.stringify\(text\).*format="json"/);
  await show(page, "minecraft-motd", { __reactProps$key: {} });
  for (const [text, shown] of [
    [{ text: "One" }, "One"],
    [["T", { text: "wo" }], "Two"],
    [["Th", "ree"], "Three"],
    ["§6Four", "Four"],
  ]) {
    await update(page, "minecraft-motd", "text", text);
    assert.equal(await page.textContent(".motd"), shown);
  }
});
