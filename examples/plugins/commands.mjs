// Adds /roll SIDES and /shout WORDS to a 1.8.9 server in offline mode. The server never sees them.
//
//     motdkit serve --upstream 127.0.0.1:25566 --plugin 'node commands.mjs'
import { randomInt } from "node:crypto";
import { createInterface } from "node:readline";

// Java 1.8 to 1.8.9. Other versions give other ids to their packets.
const PROTOCOL = 47;
const CHAT_FROM_CLIENT = 0x01;
const CHAT_TO_CLIENT = 0x02;
const AS_THE_SERVERS_OWN = 1;

const varInt = (number) => (number < 0x80 ? [number] : [(number & 0x7f) | 0x80, ...varInt(number >>> 7)]);
const readString = (bytes) => bytes.subarray(bytes.findIndex((byte) => byte < 0x80) + 1).toString();

function withString(text, ...more) {
  const bytes = Buffer.from(text);
  return Buffer.from([...varInt(bytes.length), ...bytes, ...more]).toString("base64");
}

function reply(text, color) {
  const data = withString(JSON.stringify({ text, color }), AS_THE_SERVERS_OWN);
  return { drop: true, send: [{ to: "client", packetId: CHAT_TO_CLIENT, data }] };
}

function roll(sides = "6") {
  if (!/^[1-9]\d{0,5}$/.test(sides)) return reply("Usage: /roll SIDES", "red");
  return reply(`You rolled ${randomInt(Number(sides)) + 1} of ${sides}`, "gold");
}

function shout(...words) {
  return words.length > 0
    ? { data: withString(`${words.join(" ").toUpperCase()}!`) }
    : reply("Usage: /shout WORDS", "red");
}

const commands = new Map(Object.entries({ "/roll": roll, "/shout": shout }));

function answer({ protocol, loggedIn, data }) {
  if (protocol !== PROTOCOL || !loggedIn) return {};
  // The game sends at most 100 characters, but a stranger may send megabytes.
  const [name, ...words] = readString(Buffer.from(data, "base64")).slice(0, 100).trim().split(/ +/);
  return commands.get(name)?.(...words);
}

const say = (line) => console.log(JSON.stringify(line));
say({ version: 1, events: ["packet"], packets: [{ to: "upstream", packetId: CHAT_FROM_CLIENT }] });
for await (const line of createInterface({ input: process.stdin })) {
  const event = JSON.parse(line);
  say({ id: event.id, ...answer(event) });
}
