import { toHtml } from "motdkit";
import "motdkit/element";
import * as lite from "motdkit/lite";

export default {
  test() {
    console.log(toHtml("§6Hi") + lite.toHtml("§6Hi"));
  },
};
