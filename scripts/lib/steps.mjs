/**
 * Runs the steps that the command line names, or else all of them.
 * @param {Record<string, () => unknown>} steps
 */
export async function runSteps(steps) {
  const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(steps);
  const unknown = chosen.find((name) => !Object.hasOwn(steps, name));
  if (unknown) throw new Error(`There is no step "${unknown}". The steps are: ${Object.keys(steps).join(", ")}.`);
  for (const name of chosen) {
    console.log(`\n== ${name}`);
    await steps[name]();
  }
  console.log(`\nDone: ${chosen.join(", ")}.`);
}
