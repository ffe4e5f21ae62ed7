import motdkit = require("motdkit");

motdkit.Motd.parse("Hi").simplify().toAnsi({ colors: "256" }) satisfies string;
