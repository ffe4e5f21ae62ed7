// Pings one loopback server many times, draws each MOTD as HTML, and prints how many it drew.
// contender.mjs NAME PORT PINGS CONCURRENCY [ZONE]
// With a zone, each ping goes to a name of its own in it, and follows SRV records.
const TIMEOUT_MS = 5000;
const [name = "", , , , zone] = process.argv.slice(2);
const [port = 0, pings = 0, concurrency = 0] = process.argv.slice(3, 6).map(Number);
const srv = zone !== undefined;
let drawn = 0;

/** @param {number} index */
const hostOf = (index) => (zone ? `s${index}.${zone}` : "127.0.0.1");

/** @param {string | undefined} html */
function count(html) {
  if (html?.includes("Skyblock")) drawn++;
}

/** @param {(host: string) => Promise<string | undefined>} ping */
async function inPool(ping) {
  let started = 0;
  const work = async () => {
    while (started < pings) await ping(hostOf(started++)).then(count, () => {});
  };
  await Promise.all(Array.from({ length: concurrency }, work));
}

/** The fastest parser beside ours, for the pingers that have none. */
const loadParser = async () => (await import("@sfirew/minecraft-motd-parser")).autoToHTML;
const loadMotdkit = () => import("../../../pkg/dist/node/ping.js");
const options = { timeoutMs: TIMEOUT_MS, tries: 1 };

// Each waits for the pong, as it does by default. SRV lookups are off for an IP address, which has none.
const CONTENDERS = {
  async statusMany() {
    const { statusMany } = await loadMotdkit();
    function* addresses() {
      for (let index = 0; index < pings; index++) yield `${hostOf(index)}:${port}`;
    }
    for await (const row of statusMany(addresses(), { ...options, concurrency })) count(row.motd?.html);
  },
  async status() {
    const { status } = await loadMotdkit();
    await inPool(async (host) => (await status(`${host}:${port}`, options)).motd?.html);
  },
  async "minecraft-server-util"() {
    const { status } = (await import("minecraft-server-util")).default;
    await inPool(async (host) => (await status(host, port, { timeout: TIMEOUT_MS, enableSRV: srv })).motd.html);
  },
  async craftping() {
    const [client, toHtml] = [new (await import("craftping")).JavaPingClient(), await loadParser()];
    const ping = (host) => client.ping(host, port, { signal: AbortSignal.timeout(TIMEOUT_MS), resolveSrvRecords: srv });
    await inPool(async (host) => toHtml((await ping(host)).getDescription()));
  },
  async minecraftstatuspinger() {
    const [{ lookup }, toHtml] = [await import("minecraftstatuspinger"), await loadParser()];
    const ping = (host) => lookup({ host, port, timeout: TIMEOUT_MS, SRVLookup: srv });
    await inPool(async (host) => toHtml((await ping(host)).status.description));
  },
};

await CONTENDERS[name]();
console.log(drawn);
