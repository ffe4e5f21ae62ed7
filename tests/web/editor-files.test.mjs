// What goes into the editor from files and the clipboard, and what comes out of it.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { layout, toPlain } from "motdkit";
import { drop, notice, savedForms, siteTest, visit } from "./browser.mjs";
import { paste, press, preview, saved, shared, source } from "./editor-page.mjs";

const sample = (name) => readFileSync(new URL(`../cases/files/${name}`, import.meta.url));

async function exported(page, name) {
  await page.getByRole("radio", { name, exact: true }).check();
  return page.inputValue("#output");
}

siteTest("Velocity's and Bedrock's files give their MOTD alone, and get their line back", async (page) => {
  for (const [form, bytes] of Object.entries(savedForms(String(sample("velocity.toml"))))) {
    await page.fill("#source", form);
    await drop(page, "velocity.toml", bytes);
    await page.locator("#preview").getByText("Example Network").waitFor();
    assert.equal(await source(page), "<#09add3>Example Network");
  }
  assert.equal(await exported(page, "velocity.toml"), 'motd = "<#09add3>Example Network</#09add3>"');
  await drop(page, "server.properties", sample("bedrock.properties"));
  await page.locator("#preview").getByText("Realm").waitFor();
  assert.deepEqual([await source(page), await page.isChecked("[value=bedrock]")], ["§gExample §lRealm", true]);
  assert.equal(await exported(page, "server.properties"), "server-name=§gExample §lRealm");
});

siteTest("of a pasted file, a link and the saved draft hold the MOTD alone", async (page) => {
  for (const [file, text, edition] of [
    [`forwarding-secret = "made-up"\n${sample("velocity.toml")}`, "<#09add3>Example Network", "java"],
    ["rcon.password=made-up\nmotd=Hi", "motd=Hi", "java"],
    ['My key is made-up.\n```json\n{"text":"Hi"}\n```', '{"text":"Hi"}', "java"],
    [String(sample("bedrock.properties")), "§gExample §lRealm", "bedrock"],
  ]) {
    await page.fill("#source", file);
    const shown = await preview(page);
    for (const draft of [await shared(page), await saved(page)]) {
      assert.deepEqual([draft.text, draft.edition], [text, edition]);
    }
    await visit(page);
    assert.deepEqual(await preview(page), shown);
  }
});

siteTest("a file that the page cannot read is named, and is never shown, saved or shared", async (page) => {
  for (const [name, kind] of [
    ["compose.yml", /Compose.*paste/],
    ["docker.env", /\.env.*paste/],
    ["config.yml", /BungeeCord.*paste/],
    ["main.conf", /MiniMOTD.*paste/],
  ]) {
    await page.selectOption("#format", "auto");
    await page.fill("#source", "mine");
    for (const open of [() => drop(page, name, sample(name)), () => paste(page, "#visual", String(sample(name)))]) {
      await open();
      await notice(page, kind);
      await page.click("#notice-close");
      assert.equal(await source(page), "mine");
    }
    await page.fill("#source", String(sample(name)));
    assert.match(await page.textContent("#checks .error"), kind);
    for (const format of ["auto", "legacy", "minimessage"]) {
      await page.selectOption("#format", format);
      await page.click("#share");
      await notice(page, "Can't make a link");
      await page.click("#notice-close");
      assert.deepEqual([await preview(page), (await saved(page)).text], [["mine"], "mine"]);
    }
  }
});

siteTest("a file's code page can be chosen until the text is changed", async (page) => {
  for (const [name, encoding, word] of [
    ["gbk.properties", "gbk", "生存服务器"],
    ["cp949.properties", "euc-kr", "생존 서버"],
    ["cp1251.properties", "windows-1251", "Выживание"],
  ]) {
    await drop(page, name, sample(name));
    await notice(page, new RegExp(`${name} is not UTF-8.*choose its encoding`));
    await page.getByLabel("The file's encoding").selectOption(encoding);
    assert.ok((await preview(page))[0].startsWith(word));
    assert.match(await page.textContent("#file-checks"), /reads it as Latin-1/);
  }
  await page.fill("#source", "typed");
  assert.deepEqual([await page.isVisible("#encoding"), await page.textContent("#file-checks")], [false, ""]);
});

siteTest("what the server would misread in the rest of a file is said, though only its MOTD is kept", async (page) => {
  await drop(page, "server.properties", "motd=Hi\nlevel-name=C:\\users");
  await page.locator("#file-checks").getByText("line 2").waitFor();
  assert.equal(await source(page), "motd=Hi");
});

siteTest("a paste of a megabyte is refused before the browser lays it out", async (page) => {
  await page.fill("#source", "mine");
  for (const selector of ["#source", "#visual"]) {
    await paste(page, selector, "§aa §bb ".repeat(100_000));
    await notice(page, /Can't paste this.*250,000/);
    await page.click("#notice-close");
    assert.equal(await source(page), "mine");
  }
});

siteTest("after aligning, the selection is still the words", async (page) => {
  for (const box of ["#visual", "#source"]) {
    await page.fill("#source", "Hi");
    await page.focus(box);
    await page.keyboard.press("Control+a");
    await press(page, "Centre");
    await press(page, "red (§c)");
    assert.match(await source(page), /^[ §lr]{20,}§cHi$/);
    await press(page, "Align left");
    await press(page, "blue (§9)");
    assert.equal(await source(page), "§9Hi");
  }
});

siteTest("a link is copied where the clipboard is open only during the click, as in WebKit", async (page) => {
  await page.evaluate(() => {
    for (const name of ["write", "writeText"]) {
      const method = navigator.clipboard[name].bind(navigator.clipboard);
      navigator.clipboard[name] = (data) => (window.event?.type === "click" ? method(data) : Promise.reject(Error()));
    }
  });
  await page.fill("#source", "mine");
  assert.equal((await shared(page)).text, "mine");
});

siteTest("after centring, each export has the lines of the preview", async (page) => {
  const formats = { "server.properties": "properties", "velocity.toml": "config", "§ codes": "legacy", JSON: "json" };
  for (const text of ["&6&lMy Server\n&7Welcome", "<st><gold>One</st>\n<b>✪ 생존"]) {
    await page.fill("#source", text);
    await press(page, "Centre");
    const gauges = await page.locator("#gauges li > :last-child").allTextContents();
    for (const [name, format] of Object.entries(formats)) {
      const output = await exported(page, name);
      assert.deepEqual(
        layout(output, { format }).lines.map(({ width }) => `${width} / 267 px`),
        gauges,
      );
      assert.deepEqual(toPlain(output, { format }).split("\n"), await preview(page));
      assert.equal(await page.isVisible("#nearest"), false, output);
    }
    assert.doesNotMatch(await exported(page, "§ codes"), /\n§r/);
  }
});

siteTest("an export that cannot say all of the preview shows what players would see", async (page) => {
  await page.fill("#source", "<#123456>Hi");
  assert.match(await page.innerText("#nearest"), /nearest of the 16/);
  await page.check("#keep-hex");
  assert.equal(await page.isVisible("#nearest"), false);
  await page.fill("#source", "One;\ntwo");
  await page.getByLabel("Bedrock", { exact: true }).check();
  assert.match(await page.innerText("#nearest-cause"), /one line/);
  await page.locator("#nearest-sample").getByText("One, two").waitFor();
});

siteTest("a sprite is 8 pixels in the preview, and no tool turns it into text", async (page) => {
  await page.fill("#source", "<sprite:item/apple>Hi");
  assert.equal(await page.textContent("#gauges li > :last-child"), "16 / 267 px");
  assert.equal(await page.$eval("#preview", ({ status }) => status.motd.raw.extra[0].fallback), "[item/apple]");
  assert.match(await page.innerText("#nearest-cause"), /no sprites/);
  await press(page, "Centre");
  assert.match(await source(page), /^ +.*<sprite:item\/apple>Hi$/);
  const json = '[{"sprite":"item/apple"},"Hi"]';
  await page.fill("#source", json);
  await press(page, "Centre");
  await notice(page, "sprite into text");
  assert.equal(await source(page), json);
});

siteTest("a picture is saved in each form, by code that is loaded only then", async (page) => {
  const scripts = () => page.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name));
  assert.ok(!(await scripts()).some((name) => name.includes("/image-")));
  await page.fill("#source", "§6Hi 世界");
  const save = async (kind) => {
    await page.selectOption("#picture-kind", kind);
    const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Save as picture")]);
    return [download.suggestedFilename(), readFileSync(await download.path())];
  };
  const [name, png] = await save("row.png");
  assert.deepEqual([name, png.readUInt32BE(16), png.readUInt32BE(20)], ["server.png", 1220, 144]);
  assert.ok((await scripts()).some((name) => name.includes("/image-")));
  assert.match(String((await save("row.svg"))[1]), /<svg[\s\S]*A made-up server[\s\S]*Hi 世界/);
  assert.equal(String((await save("motd.png"))[1].subarray(1, 4)), "PNG");
  assert.equal((await save("motd.svg"))[0], "motd.svg");
});
