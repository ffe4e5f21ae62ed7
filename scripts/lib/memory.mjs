// Watches the memory of the package. Import this first, and the package later, with `import()`.
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

/** @type {WebAssembly.Memory[]} The package does not export them, so each is caught as its instance is made. */
export const memories = [];
WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
  construct(Instance, args) {
    const instance = new Instance(...args);
    memories.push(instance.exports.memory);
    return instance;
  },
});

setFlagsFromString("--expose-gc");
/** @type {() => void} */
export const collectGarbage = runInNewContext("gc");
