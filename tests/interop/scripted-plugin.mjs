// A plug-in that a test scripts: its first line, and a function from each event to the rest of its answer.
// It reports each event on standard error.
import { createInterface } from "node:readline";
import { runInThisContext } from "node:vm";

const [firstLine, source] = process.argv.slice(2);
const answer = runInThisContext(source);
console.log(firstLine);
createInterface({ input: process.stdin }).on("line", async (line) => {
  const event = JSON.parse(line);
  console.error(`event ${JSON.stringify({ ...event, status: undefined })}`);
  const rest = await answer(event);
  if (rest) console.log(JSON.stringify({ id: event.id, ...rest }));
});
