/** For what must time out. */
export const BRIEF = { timeoutMs: 400 };
/** For what must outlast a silence: a short try, made again if the machine stalls. */
export const PERSISTENT = { timeoutMs: 2000, tries: 30 };

export const says = (text, more) => ({ "motd.plain": text, ...more });
export const fails = (kind, message = /./) => ({ "error.kind": kind, "error.message": message });

/** Gives `script` what follows a PROXY header of version 2 that names this very connection, and else hangs up. */
export const behindProxy = (script) => async (peer) => {
  const { remotePort, localPort } = peer.socket;
  const ports = [remotePort, localPort].map((port) => port.toString(16).padStart(4, "0")).join("");
  const expected = Buffer.from(`0d0a0d0a000d0a515549540a2111000c7f0000017f000001${ports}`, "hex");
  // From the socket itself, so that what follows is still there for TLS.
  let header = null;
  while (!header) {
    await new Promise((resolve) => peer.socket.once("readable", resolve));
    const first = peer.socket.read(1);
    if (first?.[0] !== expected[0]) return peer.socket.destroy();
    peer.socket.unshift(first);
    header = peer.socket.read(expected.length);
  }
  return header.equals(expected) ? script(peer) : peer.socket.destroy();
};
