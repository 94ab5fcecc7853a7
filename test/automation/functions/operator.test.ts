import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { BUILT_IN_FUNCTIONS } from "../../../src/automation/functions/index.ts";
import { useFunctions } from "../../support/functions.ts";

const functions = useFunctions();

function moduleOf(source) {
  const path = join(functions.directory, `functions-${functions.repository.id}.mjs`);
  writeFileSync(path, source);
  return { environment: { RUG_FUNCTIONS: path }, extensions: ["acme:deploy"] };
}

test("an operator's function gets the secrets that are bound to its hosts, and is masked", async () => {
  const options = moduleOf(`export default [{
    name: "deploy", extension: "acme:deploy", hosts: ["deploy.test"],
    run({ token, fail }, { requester }) {
      if (fail) throw new Error("Bad token " + token);
      return { requester, token, length: token.length };
    },
  }];`);
  const bindTo = (host) =>
    functions.store.secrets.set(
      { kind: "repository", id: functions.repository.id },
      "key",
      "hunter22",
      { hosts: [host], archives: [], repositories: [] },
      "admin",
    );
  const deploy = (parameters) =>
    functions.call("deploy", { token: "#{secret://team?path=key}", ...parameters }, options);

  await bindTo("deploy.test");
  expect(JSON.parse((await deploy()).body)).toEqual({
    requester: "maintainer",
    token: "[hidden]",
    length: 8,
  });
  expect(await deploy({ fail: "yes" })).toEqual({
    status: "failure",
    msg: "deploy failed. Bad token [hidden]",
  });
  expect((await deploy({ token: "#{github://team_token}" })).msg).toContain("goes only to GitHub");
  await bindTo("other.test");
  expect((await deploy()).msg).toContain("may only be sent to other.test");
});

test.each([
  ["export default {", "cannot be loaded"],
  ['export default [{ name: "deploy" }];', "must export a list of functions"],
  ['export default [{ name: "http", extension: "a:b", run() {} }];', "defines http, a name that is taken"],
])("the module %s stops the start", async (source, reason) => {
  await expect(functions.open(moduleOf(source))).rejects.toThrow(reason);
});

test("success needs no extension", async () => {
  expect(await functions.call("success", {}, { extensions: [] })).toEqual({ status: "success" });
});

test("the manual names every function", () => {
  const manual = readFileSync("docs/functions.md", "utf8");
  expect(BUILT_IN_FUNCTIONS.filter(({ name }) => !manual.includes(`\`${name}\``))).toEqual([]);
});
