require("./run.cjs")(JSON.parse(process.argv[2]), require("motdkit/ping"), require("motdkit/server-util"));
