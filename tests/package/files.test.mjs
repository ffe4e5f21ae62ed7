import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import * as full from "motdkit";

const { Motd, decodeText, detectEncoding, detectFormat, findMotd, lint, toMinecraft, toPlain } = full;
const sample = (name) => readFileSync(new URL(`../cases/files/${name}`, import.meta.url));
const auto = { format: "auto" };

test("Bedrock's file is read as Bedrock by every function, as bytes or as text", () => {
  for (const file of [sample("bedrock.properties"), String(sample("bedrock.properties"))]) {
    assert.deepEqual([Motd.parse(file, auto).edition, full.center(file, auto).edition], ["bedrock", "bedrock"]);
    assert.equal(full.toSpans(file, auto)[0].colorName, "minecoin_gold");
    assert.equal(full.toBedrockProperties(file, { format: "properties" }), "server-name=§gExample §lRealm");
    assert.equal(Motd.parse(file, auto).toBedrockProperties(), "server-name=§gExample §lRealm");
    const found = { kind: "bedrock-properties", text: "§gExample §lRealm", format: "legacy", edition: "bedrock" };
    assert.deepEqual(findMotd(file), found);
  }
});

test("Velocity's file is read, and its line written", () => {
  const file = sample("velocity.toml");
  assert.equal(detectFormat(file), "config");
  assert.equal(Motd.parse(file, auto).toVelocity(), 'motd = "<#09add3>Example Network</#09add3>"');
  assert.equal(toMinecraft(full.toVelocity('§c"A"\\\nB'), { format: "config" }), '§c"A"\\\nB');
  assert.equal(findMotd("<red>No file"), undefined);
});

test("other files are refused by name, in any format, and none is quoted", () => {
  const kinds = {
    "compose.yml": /Compose/,
    "docker.env": /\.env/,
    "config.yml": /BungeeCord/,
    "main.conf": /MiniMOTD/,
  };
  for (const [name, kind] of Object.entries(kinds)) {
    const file = sample(name);
    for (const read of [() => toPlain(String(file), auto), () => toPlain(file), () => findMotd(file)]) {
      assert.throws(read, ({ code, message }) => code === "input" && kind.test(message) && !/example/i.test(message));
    }
  }
});

test("the option encoding names a code page, for this call alone", () => {
  const cases = [
    ["gbk.properties", "gbk", "§6生存服务器"],
    ["cp949.properties", "CP949", "§6생존 서버"],
    ["cp1251.properties", "windows-1251", "§6Выживание"],
  ];
  for (const [name, encoding, start] of cases) {
    const file = sample(name);
    assert.ok(toMinecraft(file, { ...auto, encoding }).startsWith(start));
    assert.ok(findMotd(file, { encoding }).text.startsWith(start));
    assert.ok(lint(Motd.parse(file, { ...auto, encoding })).some(({ code }) => code === "file"));
    assert.deepEqual(detectEncoding(file), { name: "windows-1252", isGuess: true });
    assert.equal(toPlain(Buffer.from("é")), "é");
  }
  assert.equal(decodeText(Uint8Array.of(0x80, 13, 10), { encoding: "latin1" }), "€\n");
  assert.equal(decodeText(Buffer.from("\ufeffé"), { encoding: "gbk" }), "é");
  assert.deepEqual([Buffer.from("a"), Buffer.from("b")].map(decodeText), ["a", "b"]);
  assert.deepEqual(detectEncoding(Buffer.from("é")), { name: "UTF-8", isGuess: false });
  for (const encoding of ["klingon", 7, null]) assert.throws(() => toPlain("a", { encoding }), { code: "option" });
});
