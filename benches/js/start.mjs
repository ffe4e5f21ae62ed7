// Prints the milliseconds from the import of an entry to its first result.
const entry = { motdkit: "index.js", "motdkit/lite": "lite.js" }[process.argv[2]];
const url = new URL(`../../pkg/dist/node/${entry}`, import.meta.url);
const start = performance.now();
const { toHtml } = await import(url);
toHtml({ text: "§6Hi" });
const elapsed = performance.now() - start;
console.log(elapsed);
