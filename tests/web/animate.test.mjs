import assert from "node:assert/strict";
import { toHtml } from "motdkit";
import { frames, styleTest } from "./browser.mjs";

/** Shows HTML and animates it, with a clock that the test turns by hand. */
async function animate(page, html) {
  await page.evaluate(async (html) => {
    const timers = new Map();
    let lastId = 0;
    window.setInterval = (callback) => timers.set(++lastId, callback) && lastId;
    window.clearInterval = (id) => timers.delete(id);
    window.timers = timers;
    window.cells = () =>
      [...document.querySelectorAll(".obfuscated")].flatMap((span) => [
        ...(span.shadowRoot?.querySelectorAll(".cell") ?? []),
      ]);
    window.tick = () => {
      for (const callback of timers.values()) callback();
      return cells()
        .map((cell) => cell.dataset.noise)
        .join("");
    };
    window.main = document.querySelector("main");
    main.innerHTML = html;
    window.boxes = () => JSON.stringify([...main.querySelectorAll("span")].map((span) => span.getBoundingClientRect()));
    window.boxesBefore = boxes();
    window.animateObfuscated = (await import("/pkg/animate.js")).animateObfuscated;
    window.stop = animateObfuscated();
  }, html);
  await page.waitForFunction(() => cells().length > 0);
}

const timerCount = (page, amount) => page.waitForFunction((amount) => timers.size === amount, amount);
const ticks = (page) => page.evaluate(() => Array.from({ length: 20 }, tick));

styleTest("each character shows as others of its own width, and spaces stay", async (page) => {
  await animate(page, toHtml("§kil tfW §lx@"));
  const seen = await ticks(page);
  assert.ok(new Set(seen).size > 10);
  const widths = await page.evaluate((texts) => {
    const ruler = document.createElement("canvas").getContext("2d");
    ruler.font = '8px "Motdkit Pixel"';
    return texts.map((text) => [...text].map((character) => ruler.measureText(character).width).join());
  }, seen);
  assert.deepEqual([...new Set(widths)], ["2,3,4,5,6,6,7"]);
});

styleTest("nothing moves, even in another font or across a line break", async (page) => {
  await page.addStyleTag({ content: "main { width: 150px } .motd { font: 20px serif; font-kerning: none }" });
  await animate(page, toHtml("a §kWide illicit mummy 界\nnext line§r after"));
  await ticks(page);
  const [before, now] = await page.evaluate(() => [boxesBefore, boxes()].map((json) => JSON.parse(json)));
  for (const [index, box] of before.entries()) {
    for (const side of ["top", "left", "width", "height"])
      assert.ok(Math.abs(box[side] - now[index][side]) < 0.5, side);
  }
});

styleTest("screen readers and scripts get the steady text", async (page) => {
  await animate(page, toHtml("§ksecret"));
  await ticks(page);
  const session = await page.context().newCDPSession(page);
  const { nodes } = await session.send("Accessibility.getFullAXTree");
  const spoken = nodes.filter((node) => !node.ignored && node.role.value === "StaticText");
  assert.deepEqual(
    spoken.map((node) => node.name.value),
    ["secret"],
  );
  assert.equal(await page.textContent("main"), "secret");
});

styleTest("one timer serves every call and every element, and ends with the last", async (page) => {
  await animate(page, toHtml("§kone §r§ktwo"));
  await page.evaluate(async () => {
    window.stopSecond = animateObfuscated(main);
    await import("/pkg/element.js");
    main.insertAdjacentHTML("beforeend", '<minecraft-motd text="§kx"></minecraft-motd>');
  });
  await page.locator("minecraft-motd .cell").waitFor();
  assert.equal(await page.evaluate(() => timers.size), 1);
  await page.evaluate(() => [stop(), main.lastChild.remove()]);
  assert.equal(await page.evaluate(() => timers.size), 1);
  await page.evaluate(() => stopSecond());
  assert.deepEqual(await page.evaluate(() => [timers.size, cells().length, boxes() === boxesBefore]), [0, 0, true]);
});

styleTest("it stops off screen and goes on when scrolled back", async (page) => {
  await animate(page, `${toHtml("§kabcdef")}<div style="height: 5000px"></div>`);
  await page.evaluate(() => scrollTo(0, 3000));
  await timerCount(page, 0);
  await page.evaluate(() => scrollTo(0, 0));
  await timerCount(page, 1);
  assert.ok(new Set(await ticks(page)).size > 1);
});

styleTest("under reduced motion the noise stands still", async (page) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await animate(page, toHtml("§kabcdef"));
  await frames(page, 3);
  assert.equal(new Set(await ticks(page)).size, 1);
  await page.emulateMedia({ reducedMotion: "no-preference" });
  await timerCount(page, 1);
  assert.ok(new Set(await ticks(page)).size > 1);
});

styleTest("it follows text that is added, changed and removed", async (page) => {
  await animate(page, toHtml("§ka"));
  await page.evaluate((html) => main.insertAdjacentHTML("beforeend", html), toHtml("§kbc"));
  await page.waitForFunction(() => cells().length === 3);
  await page.evaluate(() => main.querySelector(".obfuscated").append("xyz"));
  assert.equal((await ticks(page))[0].length, 6);
  await page.evaluate(() => main.replaceChildren());
  await timerCount(page, 0);
});

styleTest("a huge obfuscated text gets a bounded amount of noise", async (page) => {
  await animate(page, toHtml(`§k${"x".repeat(100_000)}`));
  assert.equal(await page.evaluate(() => cells().length), 512);
});
