// Without a chosen name server, a name resolves as it does for other programs. This file runs itself again in a mount
// and a network namespace of its own, where it can replace the system's settings and nothing leaves loopback.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readlinkSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { eventually } from "../../scripts/lib/eventually.mjs";
import { ensureProgram } from "../../scripts/lib/install.mjs";
import { DRIVERS, PATIENT } from "./drivers.mjs";
import { HOST, java, nameServer, srv, standIn } from "./stand-in.mjs";

const UNSHARE = ["--user", "--map-root-user", "--mount", "--net"];
const RESOLV = `nameserver ${HOST}\nsearch corp.test\n`;
const HOSTS = "127.0.0.1 localhost\n127.0.0.2 Short\n127.0.0.3 den.local\n127.0.0.4 both.test\n";
const namespaces = () => ["mnt", "net"].map((kind) => readlinkSync(`/proc/self/ns/${kind}`));
const [folder, ...outerNamespaces] = process.argv.slice(2);

function outside() {
  const isAllowed = spawnSync("unshare", [...UNSHARE, "mount", "--bind", "/etc/hosts", "/etc/hosts"]).status === 0;
  const skip = !isAllowed && "this machine does not let us make a private mount and network namespace";
  test("names resolve as they do for other programs", { skip }, (t) => {
    const scratch = mkdtempSync(join(tmpdir(), "motdkit-resolver-"));
    t.after(() => rmSync(scratch, { recursive: true }));
    ensureProgram("ip", "iproute2");
    const inner = [process.execPath, fileURLToPath(import.meta.url), scratch, ...namespaces()];
    const env = { ...process.env, NODE_TEST_CONTEXT: undefined };
    const { status, stdout, stderr } = spawnSync("unshare", [...UNSHARE, ...inner], { env, encoding: "utf8" });
    assert.equal(status, 0, stdout + stderr);
    assert.match(stdout, /pass 4\b/);
  });
}

function inside() {
  assert.ok(outerNamespaces.length === 2 && namespaces().every((own) => !outerNamespaces.includes(own)));
  execFileSync("ip", ["link", "set", "lo", "up"]);
  for (const [name, text] of [
    ["hosts", HOSTS],
    ["resolv.conf", RESOLV],
    ["nsswitch.conf", "hosts: files dns\n"],
  ]) {
    writeFileSync(join(folder, name), text);
    execFileSync("mount", ["--bind", join(folder, name), `/etc/${name}`]);
  }
  // The machine's own cache of names would answer from outside the namespace.
  if (existsSync("/run/nscd")) execFileSync("mount", ["-t", "tmpfs", "none", "/run/nscd"]);
  const zone = {
    "short.corp.test A": ["127.0.0.9"],
    "both.test A": ["127.0.0.9"],
    "mc.corp.test A": ["127.0.0.5"],
    "mc.eu.corp.test A": ["127.0.0.6"],
    "mc.svc.cluster.local A": ["127.0.0.7"],
    "_minecraft._tcp.play.test SRV": [srv(0, 25565, "short")],
    "plain.test A": ["127.0.0.8"],
  };
  const serve = async (t, where) => {
    await nameServer(t, zone, { port: 53, ...where });
    for (let last = 1; last <= 9; last++) await standIn(t, { tcp: java({}), host: `127.0.0.${last}`, port: 25565 });
  };

  for (const [driver, { list }] of Object.entries(DRIVERS)) {
    test(`${driver}: the hosts file, search domains and .local, all under the guard`, async (t) => {
      writeFileSync(join(folder, "resolv.conf"), RESOLV);
      await serve(t);
      const [open, guarded] = [list(t, PATIENT), list(t, { ...PATIENT, publicOnly: true })];
      const names = [
        "localhost",
        "short",
        "den.local",
        "both.test",
        "mc",
        "mc.eu",
        "mc.svc.cluster.local",
        "plain.test",
      ];
      const expected = [...names.map((name, place) => [name, `127.0.0.${place + 1}`]), ["play.test", "127.0.0.2"]];
      for (const [name, ip] of expected) {
        assert.equal((await open.ask(name))[0].peer, `${ip}:25565`, name);
        const [{ error }] = await guarded.ask(name);
        assert.deepEqual(error, { kind: "forbidden", message: `${name} does not lead to a public address` });
      }
      for (const name of ["gone", "gone.local", "gone.test"]) assert.equal((await open.ask(name))[0].error.kind, "dns");
    });

    test(`${driver}: unusable DNS settings cost no local name, and are not kept`, async (t) => {
      writeFileSync(join(folder, "resolv.conf"), "nameserver\n\0");
      // Not where a resolver looks when it has no settings.
      await serve(t, { host: "127.0.0.53" });
      const running = list(t, PATIENT);
      const peerOf = async (name) => (await running.ask(name))[0].peer;
      assert.deepEqual(
        [await peerOf("localhost"), await peerOf("short"), await peerOf("play.test")],
        ["127.0.0.1:25565", "127.0.0.2:25565", undefined],
      );
      writeFileSync(join(folder, "resolv.conf"), "nameserver 127.0.0.53\n");
      await eventually(async () => (await peerOf("play.test")) === "127.0.0.2:25565");
    });
  }
}

if (folder) inside();
else outside();
