// scripts/build-style.mjs writes this module from pkg/font and pkg/css.
export const faces: readonly { family: string; weight: string; base64: string }[];
export const fontCharacters: string;
export const textCss: string;
export const serverCss: string;
