import { status } from "motdkit/ping";

status("127.0.0.1").then(console.log);
