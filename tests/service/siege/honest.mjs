// The honest visitors, their servers, and what each answer must be.
import { seededRandom } from "../../../scripts/lib/random.mjs";
import { java } from "../stand-ins.mjs";
import { ask, freePort, HOST, STATUS } from "../support.mjs";
import { atPace, freshName } from "./schedule.mjs";

const REQUESTS_A_SECOND = 40;
const VISITORS = 4;
const mods = (count) =>
  Array.from({ length: count }, (_, n) => ({ modid: `a-mod-of-the-pack-${n}`, version: "1.0.0" }));

/** Each gives its path, and whether a reply is right for the server. An offline server has no MOTD. */
const ROUTES = [
  ["/v1/status/_?", ({ text }, { motd }) => JSON.parse(text).motd?.plain === motd],
  ["/v2/status/java/_?", ({ text }, { motd }) => JSON.parse(text).motd?.clean === motd],
  ["/3/_?", ({ text }, { motd }) => JSON.parse(text).motd?.clean[0] === motd],
  ["/probe?target=_&", ({ text }, { motd }) => text.includes(`probe_success ${motd ? 1 : 0}`)],
  ["/v1/banner/_.svg?", ({ text }, { motd }) => text.includes(motd ?? "refused")],
  ["/v1/banner/_.png?", ({ text }) => text.slice(1, 4) === "PNG"],
];

/** The first is the one that hostile visitors ask for too. The last is offline. */
export async function honestServers(t) {
  const online = [0, 0, 100, 1000, 3000].map(async (count, n) => {
    const status = { ...STATUS, description: `Server ${n}`, modinfo: { modList: mods(count) } };
    return { motd: status.description, ...(await java(t, status, { host: `127.77.0.${n + 1}` })) };
  });
  return [...(await Promise.all(online)), { address: `${HOST}:${await freePort()}` }];
}

/** Half of the requests are for a name that is not cached. Each has a connection of its own, and no second try. */
export async function askHonestly(api, servers, { seed, rounds, roundSeconds, pace, scale, patience }) {
  const [random, times, wrong, open] = [seededRandom(seed), [], [], []];
  async function judge(path, from, isRight) {
    const start = performance.now();
    try {
      const reply = await ask(api, path, from);
      if (reply.status !== 200 || !isRight(reply)) wrong.push(`${path}: ${reply.status} ${reply.text.slice(0, 200)}`);
    } catch (error) {
      wrong.push(`${path}: ${error.message}`);
    }
    times.push(performance.now() - start);
  }
  await atPace(REQUESTS_A_SECOND * pace, rounds * roundSeconds, (n, seconds) => {
    const [server, [route, isRight]] = [random.pick(servers), random.pick(ROUTES)];
    const address = random.chance(0.5) ? server.address : `${freshName(seconds)}@${server.address}`;
    const path = `${route.replace("_", address)}scale=${Math.ceil(scale / 2)}${patience ? `&timeout=${patience}` : ""}`;
    open.push(judge(path, `127.0.1.${1 + (n % VISITORS)}`, (reply) => isRight(reply, server)));
  });
  await Promise.all(open);
  return { times: times.sort((a, b) => a - b), wrong };
}
