import assert from "node:assert/strict";
import { test } from "node:test";
import { parseStatus, toHtml } from "motdkit";
import { corpusPath, readJsonLines } from "../../scripts/lib/corpus.mjs";
import { assertFails } from "./support/helpers.mjs";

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

test("a server's __proto__ key is an ordinary one", () => {
  const { raw } = parseStatus('{"description":{"text":"a","__proto__":{"bold":true}}}').motd;
  assert.deepEqual([raw.bold, Object.keys(raw).sort()], [undefined, ["__proto__", "text"]]);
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

const path = corpusPath("statuses.jsonl");
test("every real reply keeps its description", { skip: !path && "MOTD_CORPUS is not set" }, () => {
  const replies = readJsonLines(path).filter((reply) => reply.description);
  assert.ok(replies.length > 0);
  for (const reply of replies) assert.equal(parseStatus(reply).motd.html, toHtml(reply.description, AS_THE_GAME));
});
