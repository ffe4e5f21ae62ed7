import * as ping from "motdkit/ping";
import * as util from "motdkit/server-util";
import run from "./run.cjs";

await run(JSON.parse(process.argv[2]), ping, util);
