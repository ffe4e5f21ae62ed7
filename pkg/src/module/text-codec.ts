// The build puts these in place of the globals, which Jest's jsdom environment hides from its tests.

type Codec = Pick<typeof globalThis, "TextDecoder" | "TextEncoder">;

const host = globalThis as unknown as Codec & { process: { getBuiltinModule(name: "util"): Codec } };

export const { TextDecoder, TextEncoder } =
  host.TextEncoder && host.TextDecoder ? host : host.process.getBuiltinModule("util");
