import { split_address } from "#bindings/ping";
import { callOnce } from "./call.js";
import { readOptions } from "./options.js";

export const internals = { callOnce, readOptions, splitAddress: split_address };
