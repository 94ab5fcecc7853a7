// `npm run demo [-- COMMENT]`: the real App, a GitHub stand-in on loopback, and one comment.
import { styleText } from "node:util";
import { AppUnderTest, visibleText } from "../support/app.ts";
import { SHOP } from "./shop.ts";

function show(heading, text) {
  console.log(`\n${styleText("bold", `── ${heading} `.padEnd(80, "─"))}\n\n${text}`);
}

// A reader such as `head` may leave early.
process.stdout.on("error", () => {});

const comment = process.argv.slice(2).join(" ") || "/rug edit AddHystrix";
const app = await new AppUnderTest().start();
try {
  const repository = app.github.addRepository(SHOP, { name: "shop" });
  show(`A maintainer comments on ${repository.fullName}#1`, comment);
  show("Rug replies", await app.ask(repository, comment));
  for (const pull of repository.pulls) {
    show(`Pull request #${pull.number}: ${pull.title}`, visibleText(pull));
    const colour = process.stdout.isTTY ? "--color" : "--no-color";
    show(`The diff of ${pull.head}`, repository.git("diff", colour, pull.base, pull.head));
  }
} finally {
  await app.stop();
}
