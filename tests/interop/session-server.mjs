// A mock of the session server, and logins that it vouches for.
import { once } from "node:events";
import http from "node:http";
import { json } from "node:stream/consumers";
import minecraft from "minecraft-protocol";
import { HOST, listen } from "./harness.mjs";
import { watchServe } from "./watched.mjs";

const CLAIMED = { id: "f".repeat(32), name: "player1" };
export const TRUE = { id: "0123456789abcdef".repeat(2), name: "Player1" };

/** Notes each hash that a client reports, and vouches for those alone. `answer` can be set to something else. */
export async function sessionServer(t) {
  const mock = { hashes: [], profile: TRUE, answer: undefined };
  mock.handle = async (request, response) => {
    const { pathname, searchParams } = new URL(request.url, `http://${HOST}`);
    if (pathname === "/session/minecraft/join") mock.hashes.push((await json(request)).serverId);
    else if (mock.answer) return mock.answer(response);
    else if (
      pathname === "/session/minecraft/hasJoined" &&
      searchParams.get("username") === CLAIMED.name &&
      mock.hashes.includes(searchParams.get("serverId"))
    ) {
      return response.end(JSON.stringify({ ...mock.profile, properties: [] }));
    }
    response.writeHead(204).end();
  };
  mock.url = `http://${HOST}:${await listen(t, http.createServer(mock.handle))}`;
  return mock;
}

export function verifying(t, url, flags = [], env = {}) {
  const patience = flags.includes("--session-timeout") ? [] : ["--session-timeout", "60"];
  return watchServe(t, ["--verify", "--session-server", url, "--login-timeout", "120", ...patience, ...flags], env);
}

/** Joins, and gives the component with which the server disconnects. */
export async function logIn(server, mock, { version = "1.8.8", auth = "mojang", prepare } = {}) {
  const client = minecraft.createClient({
    ...{ host: HOST, port: server.port, version, username: CLAIMED.name, auth },
    ...{ sessionServer: mock.url, authServer: mock.url, skipValidation: true, profilesFolder: false },
    session: { accessToken: "token", clientToken: "client", selectedProfile: CLAIMED },
  });
  // The server may be killed before it has read all.
  client.on("error", () => {});
  prepare?.(client);
  const [{ reason }] = await once(client, "disconnect");
  client.end();
  return JSON.parse(reason);
}
