// `motdkit/lite/element`: the same tags over a small module, with the font left to `motdkit/style.css`.
import "./element/light.js";

export * from "./element/tags.js";
