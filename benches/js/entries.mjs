// Each entry's script, and a first call that starts its module.
const description = { text: "§6Hi" };

export const NODE_ENTRIES = {
  motdkit: { file: "index.js", firstCall: ({ toHtml }) => toHtml(description) },
  "motdkit/lite": { file: "lite.js", firstCall: ({ toHtml }) => toHtml(description) },
  "motdkit/element": { file: "element.js", firstCall: ({ serverHtml }) => serverHtml({ description }) },
  "motdkit/image": { file: "image.js", firstCall: ({ bannerPng }) => bannerPng({ description }) },
  // The module refuses these addresses, so no socket is opened.
  "motdkit/ping": { file: "ping.js", firstCall: ({ status }) => status("127.0.0.1", { publicOnly: true }) },
  "motdkit/server-util": { file: "server-util.js", firstCall: ({ status }) => status("a b").catch(() => {}) },
};
