/**
 * Runs the steps that are named, or else all of them.
 * @param {Record<string, () => unknown>} steps
 * @param {string[]} [named]
 */
export async function runSteps(steps, named = process.argv.slice(2)) {
  const chosen = named.length > 0 ? named : Object.keys(steps);
  const unknown = chosen.find((name) => !Object.hasOwn(steps, name));
  if (unknown) throw new Error(`There is no step "${unknown}". The steps are: ${Object.keys(steps).join(", ")}.`);
  for (const name of chosen) {
    console.log(`\n== ${name}`);
    await steps[name]();
  }
  console.log(`\nDone: ${chosen.join(", ")}.`);
}
