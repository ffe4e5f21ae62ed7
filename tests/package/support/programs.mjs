// What each program shows once an export stands in its file. The parsers of the files and of MiniMessage are not ours.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import parseHocon from "@pushcorn/hocon-parser";
import { parse as parseProperties } from "dot-properties";
import { parse as parseEnv } from "dotenv";
import { toSpans } from "motdkit";
import { parse as parseToml } from "smol-toml";
import { parse as parseYaml } from "yaml";

const miniMessage = createRequire(import.meta.url)("minimessage-js").miniMessage();
const sample = (name) => readFileSync(new URL(`../../cases/files/${name}`, import.meta.url), "utf8");

/** Pastes lines over the first match, at its indent. */
function pasting(file, old) {
  assert.match(file, old);
  return (lines) => file.replace(old, (found) => lines.replace(/^(?<![\u2028\u2029])/gm, found.match(/^ */)[0]));
}

const codes = (text, edition = "java") => toSpans(text, { format: "legacy", edition, ampersand: false });
const component = (text) => JSON.parse(JSON.stringify(miniMessage.deserialize(text)));

/** Compose fills in variables, and `$$` is the only way to say `$`. */
function interpolated(value) {
  assert.doesNotMatch(value.replaceAll("$$", ""), /\$/);
  return value.replaceAll("$$", "$");
}

/** What the image of Java's server makes of its variable. */
function unescaped(value) {
  return value.replace(/\\n|\\u([\da-f]{4})/gi, (found, hex) =>
    hex ? String.fromCharCode(Number.parseInt(hex, 16)) : found.replace("\\n", "\n"),
  );
}

/** Bedrock's servers take a line as it is. */
function rawValue(file, key) {
  const line = file.split("\n").findLast((found) => found.startsWith(`${key}=`));
  return line.slice(key.length + 1);
}

/** One program: `show` gives the spans that players see. `only` is the edition of the MOTDs that go to this file. */
function program(name, kind, { file, old, edition = "java", ...facts }, read) {
  const paste = pasting(file, old);
  return { name, kind, edition, ...facts, show: (lines) => read(paste(lines)) };
}

const JAVA_ENV = { file: sample("docker.env"), old: /^MOTD=.*/m, only: "java" };
const ON_BEDROCK = { edition: "bedrock", only: "bedrock" };

export const PROGRAMS = [
  program("A vanilla server", "properties", { file: "motd=Old\nmax-players=20\n", old: /^motd=.*/m }, (file) =>
    codes(parseProperties(Buffer.from(file).toString("latin1")).motd),
  ),
  program(
    "Bedrock's server",
    "bedrock-properties",
    { file: sample("bedrock.properties"), old: /^server-name=.*/m, edition: "bedrock" },
    (file) => codes(rawValue(file, "server-name"), "bedrock"),
  ),
  program(
    "PocketMine",
    "pocketmine",
    { file: sample("pocketmine.properties"), old: /^motd=.*/m, edition: "bedrock" },
    (file) => codes(rawValue(file, "motd").replace(/^[ \t]+|[ \t]+$/g, ""), "bedrock"),
  ),
  program("Velocity", "velocity", { file: sample("velocity.toml"), old: /^motd = .*/m, hasHex: true }, (file) =>
    toSpans(component(parseToml(file).motd)),
  ),
  program("BungeeCord", "bungeecord", { file: sample("config.yml"), old: /^ {2}motd: .*/m, hasHex: true }, (file) =>
    codes(parseYaml(file).listeners[0].motd.replace(/&(?=[\da-fk-orx])/gi, "§")),
  ),
  program(
    "MiniMOTD",
    "minimotd",
    { file: sample("main.conf"), old: /^ +line1=.*\n +line2=.*/m, hasHex: true },
    async (text) => {
      const [{ line1, line2 }] = (await parseHocon({ text, strict: true })).motds;
      return toSpans(["", component(line1), "\n", component(line2)]);
    },
  ),
  program("Compose", "compose", { file: sample("compose.yml"), old: /^ +MOTD: .*/m, only: "java" }, (file) =>
    codes(unescaped(interpolated(parseYaml(file).services.mc.environment.MOTD))),
  ),
  program("Compose's .env", "env", JAVA_ENV, (file) => codes(unescaped(interpolated(parseEnv(file).MOTD)))),
  program(
    "Compose for Bedrock",
    "compose",
    { file: sample("bedrock-compose.yml"), old: /^ +SERVER_NAME: .*/m, ...ON_BEDROCK },
    (file) => codes(interpolated(parseYaml(file).services.bds.environment.SERVER_NAME), "bedrock"),
  ),
  program(
    "Compose's .env for Bedrock",
    "env",
    { file: "EULA=TRUE\nSERVER_NAME=Old\n", old: /^SERVER_NAME=.*/m, ...ON_BEDROCK },
    // dotenv leaves these two escapes, which Compose reads between double quotes.
    (file) => codes(interpolated(parseEnv(file).SERVER_NAME.replace(/\\(["\\])/g, "$1")), "bedrock"),
  ),
];
