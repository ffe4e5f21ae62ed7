import "./node_modules/motdkit/pkg/dist/element.js";
import { toHtml } from "./node_modules/motdkit/pkg/dist/index.js";
import * as lite from "./node_modules/motdkit/pkg/dist/lite.js";

await customElements.whenDefined("minecraft-motd");
document.querySelector("output").innerHTML = toHtml("§6Hi") + lite.toHtml("§6Hi");
