// Pings one loopback server many times, draws each MOTD as HTML, and prints how many it drew.
// contender.mjs NAME PORT PINGS CONCURRENCY
const HOST = "127.0.0.1";
const TIMEOUT_MS = 5000;
const [name = "", ...numbers] = process.argv.slice(2);
const [port = 0, pings = 0, concurrency = 0] = numbers.map(Number);
let drawn = 0;

/** @param {string | undefined} html */
function count(html) {
  if (html?.includes("Skyblock")) drawn++;
}

/** @param {() => Promise<string | undefined>} ping */
async function inPool(ping) {
  let started = 0;
  const work = async () => {
    while (started++ < pings) await ping().then(count, () => {});
  };
  await Promise.all(Array.from({ length: concurrency }, work));
}

/** The fastest parser beside ours, for the pingers that have none. */
const loadParser = async () => (await import("@sfirew/minecraft-motd-parser")).autoToHTML;
const loadMotdkit = () => import("../../../pkg/dist/node/ping.js");
const options = { timeoutMs: TIMEOUT_MS, tries: 1 };

// Each waits for the pong, as it does by default. SRV lookups are off: an IP address has none.
const CONTENDERS = {
  async statusMany() {
    const { statusMany } = await loadMotdkit();
    function* addresses() {
      for (let index = 0; index < pings; index++) yield `${HOST}:${port}`;
    }
    for await (const row of statusMany(addresses(), { ...options, concurrency })) count(row.motd?.html);
  },
  async status() {
    const { status } = await loadMotdkit();
    await inPool(async () => (await status(`${HOST}:${port}`, options)).motd?.html);
  },
  async "minecraft-server-util"() {
    const { status } = (await import("minecraft-server-util")).default;
    await inPool(async () => (await status(HOST, port, { timeout: TIMEOUT_MS, enableSRV: false })).motd.html);
  },
  async craftping() {
    const [client, toHtml] = [new (await import("craftping")).JavaPingClient(), await loadParser()];
    const ping = () => client.ping(HOST, port, { signal: AbortSignal.timeout(TIMEOUT_MS), resolveSrvRecords: false });
    await inPool(async () => toHtml((await ping()).getDescription()));
  },
  async minecraftstatuspinger() {
    const [{ lookup }, toHtml] = [await import("minecraftstatuspinger"), await loadParser()];
    const ping = () => lookup({ host: HOST, port, timeout: TIMEOUT_MS, SRVLookup: false });
    await inPool(async () => toHtml((await ping()).status.description));
  },
};

await CONTENDERS[name]();
console.log(drawn);
