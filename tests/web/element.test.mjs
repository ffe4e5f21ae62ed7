import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { test } from "node:test";
import { layout, parseStatus } from "motdkit";
import { elementTest, MARKED_UP_STATUS, MARKUP, pngUrl, styleTest } from "./browser.mjs";
import { lines, show } from "./row.mjs";

const STATUS = {
  address: "made-up.example.org",
  online: true,
  latencyMs: 20,
  players: { online: 3, max: 20, sample: [{ name: "§cMadeUpOne" }, { name: "MadeUpTwo" }] },
  motd: { raw: "§6Hello" },
};

const showRow = (page, changes) => show(page, "minecraft-server", { status: { ...STATUS, ...changes } });
const styleOf = (locator, name) => locator.evaluate((element, name) => getComputedStyle(element)[name], name);

test("importing the elements where there is no DOM does not throw", async () => {
  for (const entry of [await import("motdkit/element"), createRequire(import.meta.url)("motdkit/element")]) {
    assert.equal(typeof entry.MinecraftServerElement, "function");
    assert.equal(entry.animateObfuscated()(), undefined);
  }
});

elementTest("<minecraft-motd> draws its attribute with the font and the shadow, from the one import", async (page) => {
  await show(page, "minecraft-motd", {}, { text: "§c§lHi there" });
  await page.evaluate(() => document.fonts.ready.then(() => {}));
  const span = page.getByText("Hi there");
  assert.equal(await styleOf(span, "color"), "rgb(255, 85, 85)");
  assert.match(await styleOf(span, "textShadow"), /^color\(srgb 0.25 0.083\d* 0.083\d*\) 2px 2px/);
  assert.equal((await span.boundingBox()).width, layout("§lHi there").lines[0].width * 2);
});

elementTest("<minecraft-motd> takes a component, an edition and a format, and follows changes", async (page) => {
  await show(page, "minecraft-motd", { text: { text: "one", color: "#123456", shadow_color: -16711936 } });
  assert.equal(await styleOf(page.getByText("one"), "color"), "rgb(18, 52, 86)");
  assert.match(await styleOf(page.getByText("one"), "textShadow"), /^rgb\(0, 255, 0\)/);
  const set = (name, value) =>
    page.$eval("minecraft-motd", (element, pair) => element.setAttribute(...pair), [name, value]);
  await set("text", "<b>§gtwo");
  await set("edition", "bedrock");
  assert.equal(await styleOf(page.getByText("two"), "color"), "rgb(221, 214, 5)");
  await set("text", "<b>three");
  await set("format", "minimessage");
  assert.equal(await styleOf(page.getByText("three", { exact: true }), "fontWeight"), "700");
});

elementTest("<minecraft-motd> shows the cause of bad input", async (page) => {
  await show(page, "minecraft-motd", {}, { text: '{"text":', format: "json" });
  assert.match(await page.textContent(".problem"), /line 1/);
  await show(page, "minecraft-motd", {}, { text: "x", edition: "pocket" });
  assert.match(await page.textContent(".problem"), /edition.*bedrock/);
});

styleTest("properties that were set before the import are kept", async (page) => {
  await show(page, "minecraft-server", { status: STATUS });
  await page.evaluate(() =>
    document.body.append(Object.assign(document.createElement("minecraft-motd"), { text: "§aEarly" })),
  );
  await page.evaluate(() => import("/pkg/element.js").then(() => {}));
  assert.deepEqual(await lines(page), ["Hello"]);
  assert.equal(await page.textContent("minecraft-motd .motd"), "Early");
});

elementTest("a row has the game's geometry, and shrinks to its container", async (page) => {
  await showRow(page, { motd: { raw: "one\ntwo" } });
  const row = await page.locator("minecraft-server").boundingBox();
  const icon = await page.locator(".icon").boundingBox();
  assert.deepEqual([row.width / 2, row.height / 2, icon.width / 2, icon.height / 2], [305, 36, 32, 32]);
  const places = [];
  for (const part of await page.locator(".name, [part=motd] .line").all()) {
    const { x, y } = await part.boundingBox();
    places.push(`${(x - icon.x) / 2},${(y - icon.y) / 2}`);
  }
  assert.deepEqual(places, ["35,1", "35,12", "35,21"]);
  await page.$eval("main", (main) => main.style.setProperty("width", "305px"));
  const small = await page.locator("minecraft-server").boundingBox();
  assert.deepEqual([small.width, small.height], [305, 36]);
});

elementTest("a row wraps as layout does, and reads a server's text as the game does", async (page) => {
  const raw = `&6R&D §#ff0000 ${"word ".repeat(40)}`;
  await showRow(page, { motd: { raw } });
  const expected = layout(raw, { ampersand: false, hex: false }).lines;
  assert.deepEqual(
    await lines(page),
    expected.map(({ spans }) => spans.map(({ text }) => text).join("")),
  );
  assert.match((await lines(page))[0], /^&6R&D ff0000 word/);
  await showRow(page, { motd: { raw: "&6Hi" } });
  assert.deepEqual(await lines(page), ["&6Hi"]);
  await showRow(page, { edition: "bedrock", motd: { raw: "§nCopper" } });
  assert.equal(await styleOf(page.getByText("Copper"), "color"), "rgb(200, 115, 99)");
});

elementTest("the ping bars change at the game's limits", async (page) => {
  const lit = [];
  for (const latencyMs of [0, 149.9, 150, 299, 300, 599, 600, 999, 1000, undefined]) {
    await showRow(page, { latencyMs });
    lit.push(await page.locator(".ping path[fill='#3ddc4a']").count());
  }
  assert.deepEqual(lit, [5, 5, 4, 4, 3, 3, 2, 2, 1, 0]);
});

elementTest("the sample shows on hover and on focus, and Escape hides it", async (page) => {
  await showRow(page, {});
  const tooltip = page.getByRole("tooltip");
  assert.equal(await page.innerText(".players"), "3/20");
  assert.equal(await tooltip.isVisible(), false);
  await page.hover(".players");
  assert.equal(await tooltip.innerText(), "MadeUpOne\nMadeUpTwo\n… and 1 more");
  assert.equal(await styleOf(page.getByText("MadeUpOne"), "color"), "rgb(255, 85, 85)");
  await page.mouse.move(900, 600);
  assert.equal(await tooltip.isVisible(), false);
  await page.keyboard.press("Tab");
  assert.equal(await tooltip.isVisible(), true);
  await page.keyboard.press("Escape");
  assert.equal(await tooltip.isVisible(), false);
});

elementTest("a row is waiting, offline or drawn from its attribute", async (page) => {
  await show(page, "minecraft-server", {}, { name: "Mine" });
  assert.deepEqual([await page.textContent(".name"), await lines(page)], ["Mine", ["Pinging…"]]);
  await showRow(page, { online: false, error: { kind: "refused", message: "connection refused" } });
  assert.deepEqual(await lines(page), ["Offline", "connection refused"]);
  assert.equal(await page.getByRole("img", { name: "No connection" }).count(), 1);
  assert.equal(await page.locator(".players").count(), 0);
  await show(page, "minecraft-server", {}, { status: JSON.stringify(STATUS) });
  assert.deepEqual([await page.textContent(".name"), await lines(page)], [STATUS.address, ["Hello"]]);
  await show(page, "minecraft-server", {}, { status: "{oops" });
  assert.equal((await lines(page))[0], "The status attribute is not JSON");
});

elementTest(
  "a status or a server's own reply draws, as an object or as JSON, by property or attribute",
  async (page) => {
    const reply = { description: { text: "Hello" }, players: { online: 3, max: 20 }, favicon: await pngUrl(page, 64) };
    for (const status of [{ ...STATUS, favicon: reply.favicon }, reply, { ...reply, description: "§aHello" }]) {
      const json = JSON.stringify(status);
      for (const [properties, attributes] of [[{ status }], [{ status: json }], [{}, { status: json }]]) {
        await show(page, "minecraft-server", properties, attributes);
        assert.deepEqual(await lines(page), ["Hello"]);
        assert.equal(await page.innerText(".players"), "3/20");
        assert.equal(await page.getAttribute("img", "src"), reply.favicon);
        assert.deepEqual(await page.$eval("minecraft-server", (row) => row.status), status);
      }
    }
    await show(page, "minecraft-server", { status: { ...reply, address: "a.example", latencyMs: 7 } });
    assert.deepEqual(await page.locator(".name, .ping title").allTextContents(), ["a.example", "Ping 7 ms"]);
  },
);

elementTest("a status that is no JSON says so, and an empty one waits", async (page) => {
  await show(page, "minecraft-server", { status: "{oops" });
  assert.equal((await lines(page))[0], "The status is not JSON");
  await show(page, "minecraft-server", {}, { status: STATUS });
  assert.deepEqual(await lines(page), ["The status attribute is not JSON", "Pass JSON.stringify(status)"]);
  await show(page, "minecraft-server", { status: "" });
  assert.deepEqual(await lines(page), ["Pinging…"]);
});

elementTest("every attribute can be set and cleared as a property", async (page) => {
  await show(page, "minecraft-server", { status: STATUS, name: "Mine", refresh: 30 });
  assert.equal(await page.textContent(".name"), "Mine");
  assert.equal(await page.getAttribute("minecraft-server", "refresh"), "30");
  await page.$eval("minecraft-server", (row) => void Object.assign(row, { name: undefined }));
  assert.equal(await page.textContent(".name"), STATUS.address);
  await show(page, "minecraft-motd", { text: "§gHi", edition: "bedrock" });
  assert.equal(await styleOf(page.getByText("Hi"), "color"), "rgb(221, 214, 5)");
  await show(page, "minecraft-motd", { text: "<b>Hi\n\n there\n", format: "minimessage" });
  assert.equal(await page.textContent(".motd"), "Hi\n\n there\n");
});

elementTest("a new status keeps the keyboard's place and an unchanged icon", async (page) => {
  await showRow(page, { favicon: await pngUrl(page, 64) });
  await page.$eval("img", (icon) => Object.assign(icon, { isOld: true }).decode());
  await page.keyboard.press("Tab");
  await page.$eval(
    "minecraft-server",
    (row) => void Object.assign(row, { status: { ...row.status, motd: { raw: "New" } } }),
  );
  assert.deepEqual(await lines(page), ["New"]);
  assert.equal(await page.getByRole("tooltip").isVisible(), true);
  assert.equal(await page.$eval("img", (icon) => icon.isOld), true);
});

elementTest("markup in every text field stays text", async (page) => {
  await showRow(page, MARKED_UP_STATUS);
  assert.deepEqual(await page.locator(".name, .sample .line, [part=motd]").allTextContents(), [
    MARKUP,
    MARKUP,
    "<b>motd</b>",
  ]);
  assert.equal(await page.locator("img, b").count(), 0);
  await showRow(page, { ...MARKED_UP_STATUS, online: false });
  assert.equal((await lines(page))[1], MARKUP);
  await showRow(page, { motd: { html: MARKUP } });
  assert.equal((await lines(page)).join(""), "");
});

elementTest("only a small inline PNG becomes the icon", async (page) => {
  const png = await pngUrl(page, 64);
  await showRow(page, { favicon: `${png.slice(0, 50)}\n${png.slice(50)}` });
  assert.equal(await page.getAttribute("img", "src"), png);
  const svg = btoa('<svg xmlns="http://www.w3.org/2000/svg" width="64" height="64"/>');
  const refused = ["/icon.png", `data:image/svg+xml;base64,${svg}`, `data:image/png;base64,${svg}`, 7];
  for (const favicon of [...refused, await pngUrl(page, 1, 4000)]) {
    await showRow(page, { favicon });
    assert.equal(await page.locator("svg.icon").count(), 1, String(favicon));
  }
  await showRow(page, { favicon: png.slice(0, 58) });
  await page.locator("svg.icon").waitFor();
});

elementTest("a status of any shape gives a row of the usual size", async (page) => {
  const odd = [null, 7, true, "text", [], [null], { toString: 1 }, "§kx\u200c".repeat(50_000)];
  const statuses = odd.flatMap((value) => [
    value,
    Object.fromEntries(Object.keys(MARKED_UP_STATUS).map((field) => [field, value])),
    { motd: { raw: value, plain: value }, players: { online: value, max: value, sample: [value, { name: value }] } },
    { online: false, error: { message: value } },
  ]);
  for (const status of statuses) {
    await show(page, "minecraft-server", { status });
    assert.equal((await page.locator("minecraft-server").boundingBox()).height, 72);
  }
  await showRow(page, { motd: { raw: "x".repeat(2 ** 21) } });
  assert.match((await lines(page)).join(" "), /Can't read this MOTD.*limit/);
  assert.equal(await page.textContent(".name"), STATUS.address);
});

elementTest("a server of another version shows its name and crossed bars, and keeps its sample", async (page) => {
  const corner = async () => [await page.innerText(".players"), await page.textContent(".ping title")];
  await showRow(page, { version: { name: "Maintenance", protocol: -1 } });
  assert.deepEqual(await corner(), ["Maintenance", "Another version"]);
  assert.equal(await styleOf(page.getByText("Maintenance"), "color"), "rgb(255, 85, 85)");
  await page.hover(".players");
  assert.match(await page.getByRole("tooltip").innerText(), /^MadeUpOne/);
  await page.mouse.move(900, 600);

  await showRow(page, { version: { name: "1.8", protocol: 47 } });
  const shown = [];
  for (const protocol of [769, "47", null]) {
    await page.$eval("minecraft-server", (row, protocol) => void Object.assign(row, { protocol }), protocol);
    shown.push((await corner())[0]);
  }
  assert.deepEqual(shown, ["1.8", "3/20", "3/20"]);
  await show(page, "minecraft-server", { status: STATUS }, { protocol: "1.21" });
  assert.deepEqual(await lines(page), ["The protocol is not a whole number", "1.21"]);
});

elementTest("a reply's counts and names are read as parseStatus reads them", async (page) => {
  for (const online of [3, "3", " +3 ", -1, 2.5, "3.0", 2 ** 31, "", true, null, [3]]) {
    const sample = [{ name: 7 }, { id: "no name" }, { name: "MadeUp" }];
    const reply = {
      description: "Hi",
      players: { online, max: "20", sample },
      version: { name: 1.5, protocol: online },
    };
    const drawn = [];
    for (const status of [reply, parseStatus(reply)]) {
      await show(page, "minecraft-server", { status });
      drawn.push(await page.innerHTML(".row"));
    }
    assert.equal(drawn[0], drawn[1]);
  }
});
