const { toHtml } = require("motdkit");
const lite = require("motdkit/lite");
require("motdkit/element");

console.log(toHtml("§6Hi") + lite.toHtml("§6Hi"));
