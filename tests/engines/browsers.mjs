// The three browsers, and a loopback server with the page and the package, for one test file.
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { extname, join } from "node:path";
import { after, before, describe } from "node:test";
import { root } from "../../scripts/lib/shell.mjs";
import { launchChromiumPage } from "./chromium.mjs";
import { launchFirefox } from "./firefox.mjs";
import { launchWebKit } from "./webkit.mjs";

const LAUNCHERS = { Chromium: launchChromiumPage, Firefox: launchFirefox, WebKit: launchWebKit };
export const HEAD = '<!doctype html><html lang="en"><title>Test</title><link rel="icon" href="data:,">';
/** A test file may add its own. */
export const PAGES = { "/blank.html": `${HEAD}<main></main>` };
const FOLDERS = { site: join(root, "www", "dist"), pkg: join(root, "pkg", "dist") };
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

const site = createServer(async ({ url }, response) => {
  const [, folder, name] = url.match(/^\/(site|pkg)\/([\w.-]+)$/) ?? [];
  const body = name ? await readFile(join(FOLDERS[folder], name)).catch(() => {}) : PAGES[url];
  const headers = { "Content-Type": `${TYPES[extname(url)] ?? "application/json"}; charset=utf-8` };
  response.writeHead(body ? 200 : 404, headers).end(body);
});

/** Gets whatever a browser sends to any other host, and passes nothing on. */
const proxy = createServer();
for (const event of ["request", "connect"]) {
  proxy.on(event, ({ url, socket }) => {
    console.log(`Refused a request for ${url}`);
    socket.destroy();
  });
}

const home = mkdtempSync(join(tmpdir(), "motdkit-browser-"));
export const urlOf = (path) => `http://127.0.0.1:${site.address().port}${path}`;

before(async () => {
  for (const server of [site, proxy]) await once(server.listen(0, "127.0.0.1"), "listening");
});

after(() => {
  for (const server of [site, proxy]) server.close().closeAllConnections();
  rmSync(home, { recursive: true, force: true, maxRetries: 5 });
});

/** Declares the same tests for each browser. The page gets its methods before the first of them runs. */
export function inBrowsers(engines, declare) {
  for (const engine of engines) {
    const skip = engine === "WebKit" && process.platform !== "linux" && "WebKitGTK needs Linux";
    describe(engine, { skip }, () => {
      const page = {};
      before(async () => {
        const env = { PATH: process.env.PATH, HOME: home };
        Object.assign(page, await LAUNCHERS[engine]({ proxyPort: proxy.address().port, env }));
      });
      after(() => page.close?.());
      declare(page, engine);
    });
  }
}
