// Importing this module defines <minecraft-motd> and <minecraft-server>, where there is a DOM.
import "./element/full.js";

export * from "./element/tags.js";
