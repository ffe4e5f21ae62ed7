require("motdkit/server-util").status("127.0.0.1").then(console.log);
