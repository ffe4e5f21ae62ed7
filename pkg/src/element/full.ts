// Gives the elements all the readers of `motdkit`, and the font.
import { _rowReader } from "../index.js";
import { addFont } from "./font.js";
import { useFullReader } from "./reader.js";

useFullReader({ ..._rowReader(), addFont });
