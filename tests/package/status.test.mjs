import assert from "node:assert/strict";
import { test } from "node:test";
import { runInNewContext } from "node:vm";
import * as devalue from "devalue";
import { parseStatus, toHtml, toSpans } from "motdkit";
import { corpusPath, readJsonLines } from "../../scripts/lib/corpus.mjs";
import { seededRandom } from "../../scripts/lib/random.mjs";
import { assertFails, readCases } from "./support/helpers.mjs";

const AS_THE_GAME = { ampersand: false, hex: false };

test("a reply is read from text, bytes or an object", () => {
  const reply = {
    description: "&6<b>§cé",
    version: { name: "Paper", protocol: "777" },
    players: { online: 1, max: null, sample: [{ name: "Player1", id: [0, 0, 0, 1] }] },
    modinfo: { modList: [{ modid: "forge", version: "1" }] },
    enforcesSecureChat: true,
  };
  const json = JSON.stringify(reply);
  for (const input of [reply, json, `\ufeff${json}`, Buffer.from(json)]) {
    assert.deepEqual(parseStatus(input), {
      edition: "java",
      via: "status",
      motd: { raw: reply.description, plain: "&6<b>é", html: toHtml(reply.description, AS_THE_GAME) },
      version: { name: "Paper", protocol: 777 },
      players: { online: 1, sample: [{ name: "Player1", id: "00000000-0000-0000-0000-000000000001" }] },
      forge: { networkVersion: 1, mods: [{ id: "forge", version: "1" }], channels: [], truncated: false },
      enforcesSecureChat: true,
    });
  }
});

test("a bad field is dropped alone", () => {
  const deep = `${"[".repeat(5000)}${"]".repeat(5000)}`;
  const status = parseStatus(`{"description":${deep},"favicon":"javascript:alert(1)","players":{"max":5}}`);
  assert.deepEqual(
    [status.motd.plain, status.favicon, status.players, status.dropped.length],
    ["", undefined, { max: 5 }, 2],
  );
});

test("a reply with no description has an empty MOTD", () => {
  for (const reply of [{}, { description: "" }, { description: null }]) {
    assert.deepEqual(parseStatus(reply).motd, { raw: "", plain: "", html: toHtml("") });
  }
});

test("a reply that poses as a status object gets no markup or URL through", () => {
  const status = parseStatus({
    via: "status",
    motd: { raw: "a", html: "<script>" },
    favicon: "javascript:1",
    online: 5,
  });
  assert.deepEqual([status.motd.html, status.favicon, status.online], [toHtml("a"), undefined, undefined]);
});

test("a server's __proto__ key is dropped, and sets no prototype", () => {
  const { raw } = parseStatus('{"description":{"text":"a","__proto__":{"bold":true}}}').motd;
  assert.deepEqual([raw.bold, Object.keys(raw).sort()], [undefined, ["text"]]);
});

test("what is no status is an error", () => {
  const cyclic = {};
  cyclic.description = cyclic;
  assertFails(() => parseStatus(cyclic), "limit");
  const shared = Array.from({ length: 60 }).reduce((inner) => [inner, inner], "a");
  assertFails(() => parseStatus({ description: shared }), "limit");
  assertFails(() => parseStatus(`{"a":"${"a".repeat(3_000_000)}"}`), "limit");
  assertFails(() => parseStatus("<html>"), "syntax", /line 1/);
  assertFails(() => parseStatus(null), "input");
});

test("replies.jsonl gives its fields from text and from an object, and they pass through devalue", () => {
  for (const { name, input, raw, plain, version, other, dropped } of readCases("replies")) {
    const status = parseStatus(input);
    assert.deepEqual(
      [name, status.motd.raw, status.motd.plain, status.version, status.other, status.dropped],
      [name, raw, plain, version, other, dropped],
    );
    assert.deepEqual(parseStatus(JSON.parse(input)), status, name);
    assert.deepEqual(parseStatus(status), status, name);
    assert.deepEqual(devalue.parse(devalue.stringify(status)), status, name);
    assert.equal(JSON.stringify(runInNewContext(`(${devalue.uneval(status)})`)), JSON.stringify(status), name);
  }
});

test("a status of an earlier release loses its harmful keys", () => {
  const saved = JSON.parse('{"via":"status","motd":{"raw":{"text":"a","__proto__":1}},"other":{"__nuxt_error":1}}');
  assert.throws(() => devalue.stringify(saved));
  const { motd, other, dropped } = parseStatus(saved);
  assert.deepEqual([motd.raw, other, dropped.length], [{ text: "a" }, undefined, 2]);
});

test("numbers.jsonl passes through motdkit", () => {
  for (const { input, options, spans } of readCases("numbers")) assert.deepEqual(toSpans(input, options), spans);
});

test("an object gives what its JSON text does, whatever it holds", () => {
  const { below } = seededRandom(24);
  const pick = (values) => values[below(values.length)];
  const header = "data:image/png;base64,iVBORw0KGgoAAAANSUhEUgAAAEAAAABAC";
  class Point {
    x = 1;
  }
  const odd = [undefined, null, -0, 1e21, 1e-7, Number.NaN, "", "\ud800", "\ufffd", "\0", "é😀", true, () => {}];
  odd.push(new Date(0), new Point(), Object("a"), Object.create({ text: "a" }), { toJSON: () => "a" }, Array(2));
  odd.push("a".repeat(17_000), "a".repeat(120_000), Array(900).fill("a"), { __a: 1, 5: [{ $b: 2 }] }, { "": {} });
  const maybe = (usual) => (below(14) === 0 ? pick(odd) : usual);
  const some = (fields) => Object.fromEntries(Object.entries(fields).filter(() => below(3) > 0));
  const component = (depth) =>
    maybe(
      some({
        text: maybe(pick(["a", "§l<b>", "é\n"])),
        color: maybe(pick(["gold", "#ff8800", "none"])),
        [pick(["bold", "italic", "underlined", "strikethrough", "obfuscated"])]: maybe(below(2) === 0),
        ...(depth > 0 && { extra: maybe([component(depth - 1), maybe("b")]) }),
      }),
    );
  for (let count = 0; count < 1500; count++) {
    const reply = {
      ...some({
        version: maybe({ name: maybe("Paper"), protocol: maybe(773) }),
        players: maybe({
          online: maybe(1),
          max: maybe(20),
          sample: maybe([{ name: maybe("Player1"), id: maybe([0, 0, 0, 1]) }]),
        }),
        favicon: maybe(header + pick(["A==", "A==", "A==", "B==", "A", "AAA", "\nA==", "é==", "\u0141=="])),
        modpackData: maybe({ name: maybe("A pack"), favicon: 1, description: 2.5 }),
        [pick(["enforcesSecureChat", "previewsChat", "preventsChatReports", "isModded"])]: maybe(below(2) === 0),
      }),
      description: component(below(3)),
    };
    const json = JSON.stringify(reply);
    assert.deepEqual(parseStatus(reply), parseStatus(json), json.slice(0, 500));
  }
});

test("a vanilla reply, which crosses in a short form, gives what JSON would carry", () => {
  const id = "00000000-0000-4000-8000-000000000001";
  const flags = ["enforcesSecureChat", "previewsChat", "preventsChatReports", "isModded"];
  for (const name of ["Paper", "", "{", "a\0b", "§6é😀"]) {
    for (const count of [0, 7, 2 ** 31 - 1, -1]) {
      for (const [index, flag] of flags.entries()) {
        const players = { online: count, max: 20, ...(index > 0 && { sample: Array(index).fill({ name, id }) }) };
        const known = { version: { name, protocol: count }, players, [flag]: count > 0 };
        const { contact, ...long } = parseStatus({ description: "a", ...known, contact: "b" });
        assert.deepEqual(long, { edition: "java", via: "status", motd: long.motd, ...known });
        assert.equal(JSON.stringify(parseStatus({ description: "a", ...known })), JSON.stringify(long));
      }
    }
  }
});

test("a status shares nothing with the object that it was read from", () => {
  const reply = { description: { text: "", extra: [{ text: "a" }] }, pack: { name: "b" } };
  const status = parseStatus(reply);
  reply.description.extra[0].text = reply.pack.name = "changed";
  assert.deepEqual([status.motd.raw.extra, status.other], [[{ text: "a" }], { pack: { name: "b" } }]);
});

test("a getter of a reply may call motdkit", () => {
  const version = {
    get name() {
      return parseStatus({ description: "§6Paper" }).motd.plain;
    },
  };
  assert.deepEqual(parseStatus({ description: "a", version }).version, { name: "Paper" });
});

const path = corpusPath("statuses.jsonl");
test("every real reply keeps its description", { skip: !path && "MOTD_CORPUS is not set" }, () => {
  const replies = readJsonLines(path).filter((reply) => reply.description);
  assert.ok(replies.length > 0);
  for (const reply of replies) assert.equal(parseStatus(reply).motd.html, toHtml(reply.description, AS_THE_GAME));
  for (const reply of replies) assert.deepEqual(parseStatus(reply), parseStatus(JSON.stringify(reply)));
});
