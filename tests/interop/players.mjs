// minecraft-protocol as a player in offline mode.
import { once } from "node:events";
import minecraft from "minecraft-protocol";
import { HOST } from "./harness.mjs";
import { during } from "./watched.mjs";

const version = "1.8.9";

export const textOf = ({ text, extra = [] }) => text + extra.map(textOf).join("");

export const ping = ({ port }) => minecraft.ping({ host: HOST, port, version });

export function connect(t, { port }, username = "Player1") {
  return during(t, minecraft.createClient({ host: HOST, port, version, username, auth: "offline" }));
}

/** Joins through `front`, and gives both ends once they play. */
export async function play(t, front, server, username) {
  const client = connect(t, front, username);
  const [[player]] = await Promise.all([once(server, "playerJoin"), once(client, "playerJoin")]);
  return { client, player };
}

/** The text with which a join is refused. */
export async function refusal(t, front, username) {
  const [{ reason }] = await once(connect(t, front, username), "disconnect");
  return textOf(JSON.parse(reason));
}
