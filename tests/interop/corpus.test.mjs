import assert from "node:assert/strict";
import { test } from "node:test";
import { corpusPath, readJsonLines } from "../../scripts/lib/corpus.mjs";
import { javaServer, list, mcstatus } from "./harness.mjs";

const path = corpusPath("statuses.jsonl");
const skip = !path && "MOTD_CORPUS is not set";

test("every real status parses, with the mods and channels that mcstatus finds", { skip }, async (t) => {
  const replies = readJsonLines(path);
  // mcstatus refuses a status with no players or version, which have no bearing on its mods.
  const required = { players: { online: 0, max: 0 }, version: { name: "", protocol: 0 } };
  let filler = {};
  const addresses = [];
  for (const reply of replies) {
    addresses.push((await javaServer(t, { beforePing: () => ({ ...filler, ...reply }) })).address);
  }
  const rows = (await list(addresses)).sort((a, b) => a.line - b.line);
  filler = required;
  const theirs = await mcstatus("java", ...addresses);
  assert.equal(rows.length, replies.length);
  let mods = 0;
  for (const [index, { online, dropped, motd, players, forge }] of rows.entries()) {
    const { description, players: sent } = replies[index];
    assert.deepEqual([online, dropped, motd?.raw ?? "", players?.max], [true, undefined, description ?? "", sent?.max]);
    const ours = {
      mods: forge?.mods.map(({ id, version }) => ({ name: id, marker: version ?? "<not required for client>" })) ?? [],
      channels: forge?.channels.map(({ id, ...rest }) => ({ name: id, ...rest })) ?? [],
    };
    assert.deepEqual(ours, { mods: theirs[index].forge?.mods ?? [], channels: theirs[index].forge?.channels ?? [] });
    mods += ours.mods.length;
  }
  assert.ok(mods > 0);
  t.diagnostic(`${rows.length} statuses, ${mods} mods`);
});
