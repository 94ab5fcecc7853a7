import fc from "fast-check";
import { findCommands } from "../../src/app/find-commands.ts";
import { readArguments, splitWords } from "../../src/automation/command-line.ts";
import { RugError } from "../../src/engine/errors.ts";
import { SEEDED } from "../support/projects.ts";

/** For each command in a comment, whether it was read or refused. */
function outcomesOf(comment) {
  return findCommands(comment).map((line) => {
    try {
      readArguments(splitWords(line), { base: "BRANCH", draft: null });
      return "read";
    } catch (error) {
      expect(error).toBeInstanceOf(RugError);
      return "refused";
    }
  });
}

test("every command in any comment is read or refused with a RugError", () => {
  const pieces = [
    ..." \n\r\t\"'“”\\=>`-\0é",
    "\n/rug ",
    "\n/rug edit A ",
    "```",
    "<!--",
    "-->",
    "--base",
    "--draft",
    "a=b",
    "__proto__=",
  ];
  const outcomes = new Set();
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...pieces), { size: "medium" }), (parts) => {
      for (const outcome of outcomesOf(parts.join(""))) outcomes.add(outcome);
    }),
    { ...SEEDED, numRuns: 1000 },
  );
  expect([...outcomes].sort()).toEqual(["read", "refused"]);
});

// GitHub allows a comment 65,536 characters.
test.each([">", "<!--", "`", '"', "\\", " ", "a="])("a comment full of %j keeps its command", (piece) => {
  const filler = piece.repeat(32_000 / piece.length);
  expect(outcomesOf(`/rug help\n/rug edit ${filler}\n${filler}`)[0]).toBe("read");
});
