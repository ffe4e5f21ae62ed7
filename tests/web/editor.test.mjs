import assert from "node:assert/strict";
import { layout, toAnsi, toHtml, toJson, toMinecraft, toMiniMessage, toPlain, toProperties, toVelocity } from "motdkit";
import { drop, notice, pngUrl, savedForms, siteTest } from "./browser.mjs";
import { keys, press, preview, source } from "./editor-page.mjs";

const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());

async function select(page, text, part) {
  await page.fill("#source", text);
  const start = text.indexOf(part);
  await page.$eval("#source", (box, range) => box.setSelectionRange(...range), [start, start + part.length]);
  await page.keyboard.press("Shift");
}

siteTest("any format is recognised and previewed", async (page) => {
  const formats = {
    "§ or & codes": "&6Hi\nthere",
    MiniMessage: "<gold>Hi<newline>there",
    JSON: '{"text":"Hi\\nthere","color":"gold"}',
    "server.properties": "pvp=true\nmotd=\\u00A76Hi\\nthere",
  };
  for (const [name, text] of Object.entries(formats)) {
    await page.fill("#source", "");
    await page.fill("#source", text);
    assert.deepEqual(await preview(page), ["Hi", "there"]);
    assert.equal(await page.textContent("#format :checked"), `Auto: ${name}`);
    assert.equal(await page.locator("#preview").getByText("Hi").getAttribute("style"), "color: rgb(255, 170, 0);");
  }
});

siteTest("the palette and the decorations act on the selection in the source, which stays selected", async (page) => {
  await select(page, "one two three", "two");
  await press(page, "red (§c)");
  await press(page, "Bold");
  assert.equal(await source(page), "one §c§ltwo§r three");
  assert.equal(await page.getAttribute("#bold", "aria-pressed"), "true");
  await keys(page, "Control+b");
  assert.equal(await source(page), "one §ctwo§r three");
  await page.fill("#custom-color", "#123456");
  assert.equal(await source(page), "one §x§1§2§3§4§5§6two§r three");
  await press(page, "Clear style");
  assert.equal(await source(page), "one two three");
  await press(page, "Hex");
  assert.equal(await source(page), "one §x§1§2§3§4§5§6two§r three");
});

siteTest("with no selection a tool acts on the line", async (page) => {
  await page.fill("#source", "one\ntwo");
  await press(page, "Italic");
  assert.equal(await source(page), "one\n§otwo");
});

siteTest("typing, deleting and pasting in the styled text change the source", async (page) => {
  await page.fill("#source", "<red>ab</red>");
  await page.focus("#visual");
  await keys(page, "Control+End", "c", "Enter", "d", "e", "Backspace");
  assert.equal(await source(page), "<red>abc\nd</red>");
  await keys(page, "Control+Home", "Shift+ArrowRight", "Control+b");
  assert.equal(await source(page), "<red><bold>a</bold>bc\nd</red>");
  await page.evaluate(() => navigator.clipboard.writeText("&9blue"));
  await keys(page, "Control+End", "Control+v");
  assert.deepEqual(await preview(page), ["abc", "dblue"]);
  await keys(page, "Control+a", "Control+v");
  assert.equal(await source(page), "&9blue");
  await keys(page, "Control+a", "Delete", "x");
  assert.deepEqual(await preview(page), ["x"]);
});

siteTest("an input method's text arrives whole", async (page) => {
  await page.fill("#source", "§aab");
  await page.focus("#visual");
  await keys(page, "Control+End", "ArrowLeft");
  const session = await page.context().newCDPSession(page);
  await session.send("Input.imeSetComposition", { text: "せかい", selectionStart: 3, selectionEnd: 3 });
  await session.send("Input.insertText", { text: "世界" });
  await keys(page, "!");
  assert.equal(await source(page), "§aa世界!b");
});

siteTest("the gradient tool applies a preset and colours of one's own", async (page) => {
  await select(page, "<gray>one two", "two");
  await press(page, "Gradient");
  await press(page, "Rainbow");
  assert.equal(await source(page), "<gray>one <rainbow>two</rainbow>");
  await press(page, "Add a colour");
  await page.getByLabel("Gradient colour 1").fill("#ff0000");
  await page.getByLabel("Gradient colour 2").fill("#00ff00");
  await press(page, "Apply gradient");
  assert.equal(await source(page), "<gray>one <gradient:#ff0000:#00ff00:#ffffff>two</gradient>");
});

siteTest("centring, a symbol and an example can each be undone and redone", async (page) => {
  await page.fill("#source", "Hi");
  await press(page, "Symbols");
  await press(page, "★");
  await press(page, "Centre");
  const centered = await source(page);
  assert.match(centered, /^ {20,}.*Hi★$/);
  await page.selectOption("#examples", { index: 2 });
  await press(page, "Undo");
  assert.equal(await source(page), centered);
  await page.focus("#source");
  await keys(page, "Control+z", "Control+z");
  assert.equal(await source(page), "Hi");
  await press(page, "Redo");
  assert.equal(await source(page), "Hi★");
});

siteTest("every example fits the list", async (page) => {
  const seen = new Set();
  for (let index = 1; index < (await page.locator("#examples option").count()); index++) {
    await page.selectOption("#examples", { index });
    seen.add(await source(page));
    assert.equal(await page.locator("#checks .error, #gauges .over").count(), 0);
    assert.doesNotMatch(await page.textContent("#checks"), /overflow|unknown|invalid/);
  }
  assert.equal(seen.size, 8);
});

siteTest("Bedrock has its own colours and no underline", async (page) => {
  await select(page, "§none two", "two");
  assert.equal(await page.locator(".swatch").count(), 16);
  await page.getByLabel("Bedrock").check();
  assert.equal(await page.locator(".swatch").count(), 29);
  assert.equal(await page.isVisible("#underlined"), false);
  await press(page, "minecoin gold (§g)");
  assert.equal(await source(page), "§none §gtwo");
  assert.equal(await page.locator("#preview").getByText("one").getAttribute("style"), "color: rgb(200, 115, 99);");
});

siteTest("the gauges and the warnings say what does not fit", async (page) => {
  await page.fill("#source", `Hi\n${"W".repeat(50)}`);
  const gauges = await page.locator("#gauges li > :last-child").allTextContents();
  assert.deepEqual(gauges, [`${layout("Hi").lines[0].width} / 267 px`, "300 px, 33 too wide"]);
  assert.deepEqual(await page.locator("#checks strong").allTextContents(), ["overflow"]);
  await page.fill("#source", "Â§6Hi");
  assert.deepEqual(await page.locator("#checks strong").allTextContents(), ["mojibake"]);
});

siteTest("each output is copied as the package writes it", async (page) => {
  const text = "§x§1§2§3§4§5§6<b>é §lthere";
  await page.fill("#source", text);
  await page.selectOption("#format", "legacy");
  const outputs = {
    "server.properties": toProperties(text),
    "velocity.toml": toVelocity(text),
    MiniMessage: toMiniMessage(text),
    JSON: JSON.stringify(toJson(text)),
    HTML: toHtml(text),
    ANSI: toAnsi(text),
    Plain: toPlain(text),
    "§ codes": toMinecraft(text),
  };
  for (const [name, expected] of Object.entries(outputs)) {
    await page.getByRole("radio", { name, exact: true }).check();
    await press(page, "Copy");
    await notice(page, `Copied the ${name} output`);
    assert.equal(await clipboard(page), expected);
  }
  await page.check("#keep-hex");
  assert.equal(await page.inputValue("#output"), text);
});

siteTest("the components show before and after simplify", async (page) => {
  await page.click("#components summary");
  await page.fill("#source", "§c§aone§a two");
  await page.locator("#parsed li").first().waitFor();
  assert.deepEqual(await page.locator("#parsed li").allTextContents(), ["red", "green", '"one"', "green", '" two"']);
  assert.deepEqual(await page.locator("#simplified li").allTextContents(), ["green", '"one two"']);
});

siteTest("bad input shows its cause and clears nothing", async (page) => {
  await page.fill("#source", '{"text":"good"}');
  await page.selectOption("#format", "json");
  await page.fill("#source", '{"text":"good"');
  assert.match(await page.textContent("#checks .error"), /line 1/);
  await press(page, "Bold");
  await notice(page, "Fix the source first");
  assert.deepEqual([await source(page), await preview(page)], ['{"text":"good"', ["good"]]);
  assert.equal(await page.isDisabled("#copy-output"), true);
});

siteTest("a text near or past the package's limit leaves the page working", async (page) => {
  await page.click("#components summary");
  const paste = (text) =>
    page.$eval("#source", (box, value) => Object.assign(box, { value }).dispatchEvent(new Event("input")), text);
  await paste("§aa §bb ".repeat(60_000));
  assert.match(await page.textContent("#checks"), /overflow/);
  await press(page, "Bold");
  await notice(page, "too long for the tools");
  await paste("word ".repeat(250_000));
  assert.match(await page.textContent("#checks .error"), /limit/);
  await paste("fine");
  assert.deepEqual(await preview(page), ["fine"]);
});

siteTest("a dropped server.properties gives its MOTD and nothing else, however it was saved", async (page) => {
  const file = "#Minecraft server properties\nrcon.password=made-up\nmotd=§6Café\\nline two\npvp=true\n";
  for (const [form, bytes] of Object.entries({ ...savedForms(file), "Latin-1": Buffer.from(file, "latin1") })) {
    await page.fill("#source", form);
    await drop(page, "server.properties", bytes);
    await page.locator("#preview").getByText("Café").waitFor();
    assert.equal(await source(page), "motd=§6Café\\nline two", form);
    await notice(page, form === "Latin-1" ? "read as Windows-1252" : "Took the MOTD");
  }
});

siteTest("a file that holds no MOTD is named, and the text stays", async (page) => {
  await page.fill("#source", "mine");
  for (const [name, content, cause] of [
    ["server.properties", "pvp=true", /server.properties.*motd/],
    ["world.zip", Buffer.from([80, 75, 3, 4, 0, 0, 8, 200, 1]), /world.zip.*not a text file/],
    ["empty.txt", "", /empty.txt.*empty/],
    ["huge.log", "x".repeat(2e6), /huge.log.*larger than 1 MiB/],
  ]) {
    await page.setInputFiles("#open-file-input", { name, mimeType: "text/plain", buffer: Buffer.from(content) });
    await notice(page, cause);
    assert.equal(await source(page), "mine");
  }
});

siteTest("any picture becomes a 64 by 64 icon that can be saved", async (page) => {
  await press(page, "Remove icon");
  await drop(page, "broken.png", "no picture", "image/png");
  await notice(page, /broken.png.*not a PNG/);
  const buffer = Buffer.from((await pngUrl(page, 300, 200)).split(",")[1], "base64");
  await page.setInputFiles("#choose-icon-input", { name: "logo.png", mimeType: "image/png", buffer });
  const url = await page.getAttribute("#preview img", "src");
  const png = Buffer.from(url.split(",")[1], "base64");
  assert.deepEqual([png.readUInt32BE(16), png.readUInt32BE(20)], [64, 64]);
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#save-icon")]);
  assert.deepEqual([download.suggestedFilename(), download.url()], ["server-icon.png", url]);
});

siteTest("text can be selected, coloured and copied by keyboard alone", async (page) => {
  const tabTo = async (selector, key = "Tab") => {
    for (let presses = 0; presses < 30; presses++) {
      if (await page.evaluate((selector) => document.activeElement.matches(selector), selector)) return;
      await keys(page, key);
    }
    assert.fail(`${key} never reached ${selector}`);
  };
  await tabTo("#visual");
  await keys(page, "Control+a", "Delete", "a", "b", "Shift+ArrowLeft");
  await tabTo(".swatch", "Shift+Tab");
  await keys(page, "ArrowRight", "ArrowRight", "Enter");
  await tabTo("#bold", "Shift+Tab");
  await keys(page, "ArrowRight", "Space");
  await tabTo("#copy-output");
  await keys(page, "Enter");
  await notice(page, "Copied");
  assert.equal(await clipboard(page), "motd=a\\u00A72\\u00A7ob");
});
