const { toHtml, toPlain } = require("motdkit");
const lite = require("motdkit/lite");
const { serverHtml } = require("motdkit/element");
const { animateObfuscated } = require("motdkit/animate");

const PIXEL =
  "data:image/png;base64,iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==";
const STATUS = {
  address: "a.example",
  players: { online: 3, max: 20, sample: [{ name: "MadeUp" }] },
  motd: { raw: "§6Hello §k世界" },
  favicon: PIXEL,
};

const shown = (selector) => document.body.firstElementChild.shadowRoot.querySelector(selector).textContent;

test("the functions work, on long text, objects and bytes", () => {
  const long = "é😀".repeat(100);
  expect(toPlain(`§6${long}`)).toBe(long);
  expect(lite.toPlain({ text: long })).toBe(long);
  expect(toPlain(new Uint8Array([72, 105]))).toBe("Hi");
  document.body.innerHTML = toHtml("§kHi");
  animateObfuscated()();
  expect(document.body.textContent).toBe("Hi");
});

test("<minecraft-motd> shows its text", () => {
  document.body.innerHTML = '<minecraft-motd text="§6Hi §kthere"></minecraft-motd>';
  expect(shown(".motd")).toBe("Hi there");
});

test("<minecraft-server> shows its status, and survives the pointer", () => {
  document.body.replaceChildren(Object.assign(document.createElement("minecraft-server"), { status: STATUS }));
  expect([shown("[part=name]"), shown("[part=motd]")]).toEqual(["a.example", "Hello 世界"]);
  const players = document.body.firstElementChild.shadowRoot.querySelector("[part=players]");
  for (const type of ["mouseenter", "mouseleave"]) players.dispatchEvent(new Event(type));
  expect(players.textContent).toMatch(/^3\/20MadeUp/);
});

test("a row from the server shows its status", () => {
  document.body.innerHTML = serverHtml(STATUS);
  expect(shown("[part=motd]")).toBe("Hello 世界");
});

test("a row loads its src through a stand-in for fetch", async () => {
  globalThis.fetch = async () => ({ ok: true, status: 200, text: async () => JSON.stringify(STATUS) });
  document.body.innerHTML = '<minecraft-server src="/status"></minecraft-server>';
  await new Promise((resolve) => document.body.firstElementChild.addEventListener("load", resolve));
  expect(shown("[part=motd]")).toBe("Hello 世界");
});
