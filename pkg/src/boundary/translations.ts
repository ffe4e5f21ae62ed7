// The wasm asks for one template at a time, so a table of thousands is never copied.

let table: Readonly<Record<string, unknown>> | undefined;

export function useTranslations(translations: typeof table): void {
  table = translations;
}

/** Called from the wasm, through which no exception may pass. */
export function translation(key: string): string | undefined {
  try {
    const template = table && Object.hasOwn(table, key) ? table[key] : undefined;
    return typeof template === "string" ? template : undefined;
  } catch {
    return undefined;
  }
}
