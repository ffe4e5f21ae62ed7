// Makes the given calls all at once, and prints their results. The process must then end by itself.
module.exports = async ({ calls, live, silent }, ping, util) => {
  const results = await Promise.all(calls.map(({ call, address, options }) => ping[call](address, options)));
  const forever = { timeoutMs: 3_600_000, kind: "auto" };
  const aborted = [silent.address, "play.test"].map((address) =>
    ping
      .status(address, { ...forever, dns: silent.address, signal: AbortSignal.timeout(300) })
      .catch(({ name }) => name),
  );
  let first;
  for await (first of ping.statusMany([silent.address, live.address], forever)) break;
  const { motd } = await util.status(live.host, live.port, { timeout: 3_600_000 });
  console.log(JSON.stringify({ results, others: [...(await Promise.all(aborted)), first.motd.plain, motd.clean] }));
};
