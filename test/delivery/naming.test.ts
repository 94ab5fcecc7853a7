import { execFileSync } from "node:child_process";
import { commitMessage, titleOf } from "../../src/delivery/naming.ts";

function editWith({ name = "AddGreeting", notes = [], parameters = {} }) {
  return {
    archive: { manifest: { group: "acme", artifact: "rugs", version: "1.0.0" } },
    rug: { name, parameters: Object.keys(parameters).map((key) => ({ name: key })) },
    request: { parameters, requester: "maintainer" },
    result: { notes, parameters },
  };
}

test.each([
  [{ name: "AddNeo4j" }, "Add Neo4j"],
  [{ name: "AddGitHubActions" }, "Add GitHub Actions"],
  [{ name: "UpdateXMLSchema" }, "Update XML Schema"],
  [{ parameters: { name: "world", apiKey: "abcd", long: "x".repeat(80) } }, "Add Greeting (name=world)"],
])("the title of %j is %s", (edit, title) => {
  expect(titleOf(editWith(edit))).toBe(title);
});

test("notes are wrapped, and neither they nor parameters can add a trailer or skip CI", () => {
  const forged = "\n\nCo-authored-by: visitor <visitor@example.com>";
  const notes = [`${"word ".repeat(14)}${forged}`, "[skip ci]"];
  const message = commitMessage(editWith({ notes, parameters: { name: `[skip ci]${forged}` } }));
  const trailers = execFileSync("git", ["interpret-trailers", "--parse"], { input: `${message}\n` });
  expect(trailers.toString().match(/^[^:]+(?=:)/gm)).toEqual(["Rug", "Rug-Parameters", "Rug-Requested-By"]);
  expect(message).toContain(`- ${"word ".repeat(14).trim()}\n  Co-authored-by`);
  expect(message).not.toContain("[skip ci]");
});
