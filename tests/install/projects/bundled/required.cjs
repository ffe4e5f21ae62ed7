require("motdkit/element");

document.querySelector("output").innerHTML = require("motdkit").toHtml("§6Hi") + require("motdkit/lite").toHtml("§6Hi");
