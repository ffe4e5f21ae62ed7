// `serve --verify`, with minecraft-protocol as the game and a mock as the session server.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { generateKeyPairSync } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import https from "node:https";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { eventually } from "../../scripts/lib/eventually.mjs";
import { ensureProgram } from "../../scripts/lib/install.mjs";
import { HOST, listen } from "./harness.mjs";
import { textOf } from "./players.mjs";
import { logIn, sessionServer, TRUE, verifying } from "./session-server.mjs";

const CODE = /[A-HJ-NP-Z2-9]{6}/;

const newKeys = () => generateKeyPairSync("rsa", { modulusLength: 2048 });

function signingWith(publicKey, privateKey) {
  const [signature, expiresOn] = [Buffer.alloc(512), new Date(2 ** 41)];
  return (client) => {
    client.profileKeys = { public: publicKey, private: privateKey, signature, signatureV2: signature, expiresOn };
  };
}

test("each form of the login gets its own code, for the name and id that the session server gives", async (t) => {
  const mock = await sessionServer(t);
  const server = await verifying(t, mock.url, ["--kick", "{name}: {code}"]);
  const { publicKey, privateKey } = newKeys();
  const logins = [
    ...["1.7.10", "1.8.8", "1.18.2", "1.19", "1.19.2", "1.19.3", "1.20.2", "1.20.6", "1.21.4"].map((version) => ({
      version,
    })),
    ...["1.19", "1.19.2"].map((version) => ({ version, prepare: signingWith(publicKey, privateKey) })),
  ];
  const codes = [];
  for (const login of logins) {
    const { text } = await logIn(server, mock, login);
    assert.match(text, new RegExp(`^Player1: ${CODE.source}$`), login.version);
    codes.push(text.slice(-6));
  }
  await eventually(() => server.printed.length === logins.length);
  assert.deepEqual(
    server.printed,
    codes.map((code) => JSON.stringify({ ...TRUE, code })),
  );
  assert.equal(new Set(codes).size, logins.length);
  for (const secret of [...codes, ...mock.hashes]) assert.ok(!server.log.join().includes(secret));
});

test("each failure has a message of its own, and no code", async (t) => {
  const mock = await sessionServer(t);
  const server = await verifying(t, mock.url);
  const refused = async (pattern, login) => assert.match(textOf(await logIn(server, mock, login)), pattern);
  await refused(/account could not be verified/, { auth: "offline" });
  const spoilToken = (client) => client.prependListener("encryption_begin", ({ verifyToken }) => verifyToken[0]++);
  await refused(/wrong token/, { prepare: spoilToken });
  await refused(/wrong token/, { version: "1.19.2", prepare: signingWith(newKeys().publicKey, newKeys().privateKey) });
  const page = "<html>Blocked</html>";
  for (const [pattern, answer] of [
    [/limiting/, (response) => response.writeHead(429).end()],
    [/is down/, (response) => response.writeHead(503).end(page)],
    [/is down/, (response) => response.destroy()],
    [/unexpected answer/, (response) => response.writeHead(403).end(page)],
    [/unexpected answer/, (response) => response.end(page)],
    [/unexpected answer/, (response) => response.writeHead(302, { location: mock.url }).end()],
  ]) {
    mock.answer = answer;
    await refused(pattern);
  }
  await server.logged(/the session server failed.*429/);

  const hasty = await verifying(t, mock.url, ["--session-timeout", "0.3", "--max-logins-per-minute", "2"]);
  for (const answer of [() => {}, (response) => response.write("{")]) {
    mock.answer = answer;
    assert.match(textOf(await logIn(hasty, mock)), /session server took too long/);
  }
  assert.match(textOf(await logIn(hasty, mock)), /from your address/);

  mock.answer = undefined;
  const [code] = textOf(await logIn(server, mock)).match(CODE);
  await eventually(() => server.printed.length > 0);
  assert.deepEqual([server.printed, hasty.printed], [[JSON.stringify({ ...TRUE, code })], []]);
  for (const hash of mock.hashes) assert.ok(![...server.log, ...hasty.log].join().includes(hash));
});

test("a name cannot become markup, and a code that cannot be printed is not shown", async (t) => {
  const mock = await sessionServer(t);
  mock.profile = { ...TRUE, name: 'a"§k<b>{code}' };
  const server = await verifying(t, mock.url, ["--kick", '{"translate":"%s %s","with":["{name}","{code}"]}']);
  const message = await logIn(server, mock);
  const { name, code } = JSON.parse(await eventually(() => server.printed[0]));
  assert.deepEqual([name, message], [mock.profile.name, { translate: "%s %s", with: ["a??k?b??code?", code] }]);

  await once(server.child.stdout.destroy(), "close");
  assert.match(textOf(await logIn(server, mock)), /could not make you a code/);
  await eventually(() => server.child.exitCode === 2 && /error: cannot write the codes/.test(server.log.join()));
});

test("it ends with an error when the reader of the codes has gone, though nobody logs in", async (t) => {
  const server = await verifying(t, (await sessionServer(t)).url);
  server.child.stdout.destroy();
  assert.deepEqual(await once(server.child, "close"), [2, null]);
  assert.match(server.log.at(-1), /its reader has gone/);
});

test("the message says where alone the code belongs, and --check-ip sends the address", async (t) => {
  const mock = await sessionServer(t);
  const server = await verifying(t, mock.url, ["--code-site", "a.test/link", "--check-ip"]);
  assert.match(textOf(await logIn(server, mock)), /Enter it only on a\.test\/link\./);
  mock.answer = (response) => response.writeHead(response.req.url.endsWith(`&ip=${HOST}`) ? 204 : 500).end();
  assert.match(textOf(await logIn(server, mock)), /could not be verified/);
});

test("over HTTPS, the session server needs a certificate that the system trusts", async (t) => {
  const folder = mkdtempSync(join(tmpdir(), "motdkit-tls-"));
  t.after(() => rmSync(folder, { recursive: true }));
  const certify = (name) => {
    const [key, cert] = [join(folder, `${name}.key`), join(folder, `${name}.pem`)];
    const request = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=${name}`.split(" ");
    const extensions = ["-addext", `subjectAltName=IP:${HOST}`, "-addext", "basicConstraints=CA:FALSE"];
    const files = ["-keyout", key, "-out", cert];
    execFileSync(ensureProgram("openssl", "openssl"), [...request, ...extensions, ...files], { stdio: "pipe" });
    return { key: readFileSync(key), cert: readFileSync(cert), env: { SSL_CERT_FILE: cert, SSL_CERT_DIR: "" } };
  };
  const [mock, own, other] = [await sessionServer(t), certify("own"), certify("other")];
  const url = `https://${HOST}:${await listen(t, https.createServer(own, mock.handle))}`;
  assert.match(textOf(await logIn(await verifying(t, url, [], own.env), mock)), CODE);
  const wary = await verifying(t, url, [], other.env);
  assert.match(textOf(await logIn(wary, mock)), /is down/);
  await wary.logged(/certificate/);
});
