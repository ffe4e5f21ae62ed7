// WebKitGTK's MiniBrowser, over WebDriver, on a display of its own. It has no telemetry and no updater.
import { once } from "node:events";
import { ensureProgram } from "../../scripts/lib/install.mjs";
import { freePort } from "../../scripts/lib/ports.mjs";
import { outputOf } from "../../scripts/lib/shell.mjs";
import { pageOf } from "./page.mjs";
import { start } from "./process.mjs";
import { retry } from "./retry.mjs";

const PATHS = {
  Navigate: "url",
  ExecuteScript: "execute/sync",
  FindElement: "element",
  ElementClick: "element/ID/click",
  PerformActions: "actions",
};

/** Debian keeps it off PATH, in a folder that is named for the processor and the version. */
function miniBrowser() {
  const found = outputOf("dpkg-query", ["-S", "webkit2gtk-*/MiniBrowser"])?.match(/\/.*MiniBrowser/)?.[0];
  return found ?? "MiniBrowser";
}

async function startDisplay() {
  const stdio = ["ignore", "pipe", "ignore"];
  const args = ["-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1280x1024x24"];
  const { child, exit, stop } = start(ensureProgram("Xvfb", "xvfb"), args, { stdio });
  const failure = exit.then(() => Promise.reject(new Error("Xvfb did not start")));
  const [number] = await Promise.race([once(child.stdout, "data"), failure]);
  return { name: `:${String(number).trim()}`, stop };
}

async function request(url, method, body) {
  const response = await fetch(url, { method, body: body && JSON.stringify(body) });
  const { value } = await response.json();
  if (!response.ok) throw new Error(`WebDriver: ${value.error}: ${value.message}`);
  return value;
}

export async function launchWebKit({ proxyPort, env }) {
  const program = ensureProgram("WebKitWebDriver", "webkit2gtk-driver");
  const display = await startDisplay();
  const port = await freePort();
  const driver = start(program, ["--host=127.0.0.1", `--port=${port}`], {
    env: {
      ...env,
      DISPLAY: display.name,
      GDK_BACKEND: "x11",
      // There is no graphics card, and no desktop to talk to.
      WEBKIT_DISABLE_COMPOSITING_MODE: "1",
      DBUS_SESSION_BUS_ADDRESS: "disabled:",
      NO_AT_BRIDGE: "1",
    },
  });
  const stop = () => driver.stop().then(display.stop);
  try {
    const base = `http://127.0.0.1:${port}`;
    await retry(() => request(`${base}/status`, "GET"));
    const proxy = `127.0.0.1:${proxyPort}`;
    const alwaysMatch = {
      "webkitgtk:browserOptions": { binary: miniBrowser(), args: ["--automation", "--geometry=1280x1000"] },
      proxy: { proxyType: "manual", httpProxy: proxy, sslProxy: proxy, noProxy: ["127.0.0.1"] },
      timeouts: { script: 120_000 },
    };
    const { sessionId } = await request(`${base}/session`, "POST", { capabilities: { alwaysMatch } });
    const session = `${base}/session/${sessionId}`;
    const send = (command, body) => request(`${session}/${PATHS[command].replace("ID", body.id)}`, "POST", body);
    return pageOf(send, () => request(session, "DELETE").finally(stop));
  } catch (error) {
    await stop();
    throw error;
  }
}
