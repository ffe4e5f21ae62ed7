// The system's Firefox, over Marionette: its own carrier of WebDriver's commands, which needs no driver program.
import { once } from "node:events";
import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { ensureProgram } from "../../scripts/lib/install.mjs";
import { which } from "../../scripts/lib/shell.mjs";
import { pageOf } from "./page.mjs";
import { start } from "./process.mjs";
import { retry } from "./retry.mjs";

const TURNED_OFF = [
  "app.normandy.enabled",
  "app.shield.optoutstudies.enabled",
  "app.update.auto",
  "browser.aboutwelcome.enabled",
  "browser.discovery.enabled",
  "browser.ml.enable",
  "browser.newtabpage.enabled",
  "browser.region.update.enabled",
  "browser.safebrowsing.blockedURIs.enabled",
  "browser.safebrowsing.downloads.enabled",
  "browser.safebrowsing.malware.enabled",
  "browser.safebrowsing.phishing.enabled",
  "browser.search.update",
  "browser.topsites.contile.enabled",
  "browser.translations.enable",
  "browser.urlbar.quicksuggest.enabled",
  "datareporting.healthreport.uploadEnabled",
  "datareporting.policy.dataSubmissionEnabled",
  "datareporting.usage.uploadEnabled",
  "dom.push.connection.enabled",
  "extensions.blocklist.enabled",
  "extensions.getAddons.cache.enabled",
  "extensions.systemAddon.update.enabled",
  "extensions.update.enabled",
  "identity.fxaccounts.enabled",
  "media.gmp-manager.updateEnabled",
  "messaging-system.rsexperimentloader.enabled",
  "network.captive-portal-service.enabled",
  "network.connectivity-service.enabled",
  "network.proxy.allow_bypass",
  "network.proxy.failover_direct",
  "toolkit.telemetry.enabled",
  "toolkit.telemetry.unified",
];

function preferences(proxyPort) {
  return {
    ...Object.fromEntries(TURNED_OFF.map((name) => [name, false])),
    "marionette.port": 0,
    "browser.startup.homepage_override.mstone": "ignore",
    "browser.startup.page": 0,
    "browser.region.network.url": "",
    "browser.safebrowsing.provider.mozilla.updateURL": "",
    "services.settings.server": "data:,#remote-settings-dummy/v1",
    "telemetry.fog.test.localhost_port": -1,
    // Whatever is left finds no name, and a proxy that refuses it.
    "network.dns.disabled": true,
    "network.trr.mode": 5,
    "network.proxy.type": 1,
    "network.proxy.http": "127.0.0.1",
    "network.proxy.http_port": proxyPort,
    "network.proxy.ssl": "127.0.0.1",
    "network.proxy.ssl_port": proxyPort,
  };
}

/** Each message is its length in bytes, a colon and JSON. */
async function* messagesOf(socket) {
  let buffer = Buffer.alloc(0);
  for await (const chunk of socket) {
    buffer = Buffer.concat([buffer, chunk]);
    for (let colon = buffer.indexOf(":"); colon > 0; colon = buffer.indexOf(":")) {
      const end = colon + 1 + Number(buffer.toString("utf8", 0, colon));
      if (buffer.length < end) break;
      yield JSON.parse(buffer.toString("utf8", colon + 1, end));
      buffer = buffer.subarray(end);
    }
  }
}

/** Gives a function that sends one command, and waits for its answer. */
async function connectMarionette(profile) {
  const socket = await retry(async () => {
    const attempt = connect(Number(readFileSync(join(profile, "MarionetteActivePort"), "utf8")), "127.0.0.1");
    await once(attempt, "connect");
    return attempt;
  });
  const messages = messagesOf(socket);
  // Its greeting.
  await messages.next();
  let count = 0;
  return async (command, parameters = {}) => {
    const message = JSON.stringify([0, ++count, `WebDriver:${command}`, parameters]);
    socket.write(`${Buffer.byteLength(message)}:${message}`);
    const [, , failure, result] = (await messages.next()).value;
    if (failure) throw new Error(`Marionette: ${failure.error}: ${failure.message}`);
    return result?.value;
  };
}

export async function launchFirefox({ proxyPort, env }) {
  const program = which("firefox") ?? ensureProgram("firefox-esr", "firefox-esr");
  const profile = mkdtempSync(join(env.HOME, "firefox-"));
  const lines = Object.entries(preferences(proxyPort)).map(
    (pair) => `user_pref(${JSON.stringify(pair).slice(1, -1)});`,
  );
  writeFileSync(join(profile, "user.js"), lines.join("\n"));
  const { stop } = start(program, ["--headless", "--marionette", "--no-remote", "--profile", profile], {
    env: {
      ...env,
      MOZ_CRASHREPORTER_DISABLE: "1",
      MOZ_DISABLE_NONLOCAL_CONNECTIONS: "1",
      // Without it, a release build ignores `services.settings.server`.
      MOZ_REMOTE_SETTINGS_DEVTOOLS: "1",
    },
  });
  try {
    const send = await connectMarionette(profile);
    await send("NewSession", { timeouts: { script: 120_000 } });
    return pageOf(send, stop);
  } catch (error) {
    await stop();
    throw error;
  }
}
