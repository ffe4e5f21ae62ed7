const KEYS = {
  Backspace: "\ue003",
  Enter: "\ue006",
  Shift: "\ue008",
  Control: "\ue009",
  End: "\ue010",
  Home: "\ue011",
  ArrowLeft: "\ue012",
  ArrowUp: "\ue013",
  ArrowRight: "\ue014",
  ArrowDown: "\ue015",
  Delete: "\ue017",
};

/**
 * What the tests do in a page, in WebDriver's commands.
 * `send(command, parameters)` carries one to the browser, and gives its value.
 */
export function pageOf(send, close) {
  const keys = (actions) => send("PerformActions", { actions: [{ type: "key", id: "keyboard", actions }] });
  const stroke = (value, held = []) => [{ type: "keyDown", value }, ...held, { type: "keyUp", value }];
  return {
    goto: (url) => send("Navigate", { url }),
    /** Values cross as JSON text, which every driver carries faithfully. */
    async evaluate(body, argument) {
      const script = `return Promise.resolve((${body})(${JSON.stringify(argument) ?? ""})).then((value) => JSON.stringify([value]))`;
      return JSON.parse(await send("ExecuteScript", { script, args: [] }))[0];
    },
    async click(selector) {
      const [id] = Object.values(await send("FindElement", { using: "css selector", value: selector }));
      await send("ElementClick", { id });
    },
    type: (text) => keys([...text].flatMap((character) => stroke(character))),
    /** As in "Control+a". */
    press: (chord) => keys(chord.split("+").reduceRight((held, name) => stroke(KEYS[name] ?? name, held), [])),
    close,
  };
}
