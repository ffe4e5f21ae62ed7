// Sets the MOTD, and greets each verified player with their code.
//
//     motdkit serve --verify --plugin 'node greet.mjs example.com/link'
import { createInterface } from "node:readline";

const [site = "example.com/link"] = process.argv.slice(2);
const say = (line) => console.log(JSON.stringify(line));
let greeted = 0;

const answers = {
  ping: ({ status }) => ({
    status: { ...status, description: `§6Join to link your account\n§7Codes given so far: ${greeted}` },
  }),
  // In a component, no name can become markup.
  verified({ profile, code }) {
    greeted += 1;
    const extra = [{ text: code, color: "green" }, { text: `\nEnter it only on ${site}` }];
    return { kick: { text: `Welcome, ${profile.name}! Your code is `, extra } };
  },
};

say({ version: 1, events: Object.keys(answers) });
for await (const line of createInterface({ input: process.stdin })) {
  const event = JSON.parse(line);
  say({ id: event.id, ...answers[event.event](event) });
}
