// scripts/build-style.mjs writes this module from pkg/font and pkg/css.
export const faces: readonly { family: string; weight: string; base64: string }[];
/** Matches a character that needs a box. */
export const boxedCharacter: RegExp;
export const textCss: string;
export const serverCss: string;
