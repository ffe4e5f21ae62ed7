import { toHtml } from "motdkit";
import "motdkit/element";
import * as lite from "motdkit/lite";
import "motdkit/style.css";

await customElements.whenDefined("minecraft-motd");
document.querySelector("output").innerHTML = toHtml("§6Hi") + lite.toHtml("§6Hi");
