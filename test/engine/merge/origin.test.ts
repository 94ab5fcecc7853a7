import { readOrigin, updatedOrigin } from "../../../src/engine/merge/origin.ts";
import { RESAVINGS, sourceOf } from "../../support/projects.ts";

const ORIGINAL = `---
kind: "operation"
client: "rug-cli 0.28.0"
generator:
  name: "acme.starters.NewService"
  group: "acme"
  artifact: "starters"
  version: "1.0.0"
  origin:
    sha: "1e6a9f0"
  parameters:
    # Agreed with the café
    - "project_name": "shop"
    - "db_user": "a***n"
    - "release": 1.10

---
kind: "operation"
editor:
  name: "AddReadme"
`;
const read = (content) => readOrigin(sourceOf({ "shop/.atomist.yml": content }), "shop");

test.each(Object.entries({ "nothing special": Buffer.from, ...RESAVINGS }))(
  "a record of the original's, saved with %s, is read and changed in place",
  async (_, resave) => {
    const origin = await read(resave(ORIGINAL));
    expect(origin).toMatchObject({
      name: "NewService",
      group: "acme",
      version: "1.0.0",
      masked: ["db_user"],
    });
    expect(origin.answers).toEqual({ project_name: "shop", release: "1.10" });
    const answers = { ...origin.answers, db_user: "admin", port: "8080", token: "hunter2" };
    const expected = ORIGINAL.replace('1.0.0"\n  origin:\n    sha: "1e6a9f0"', '2.0.0"').replace(
      "1.10\n",
      '1.10\n    - port: "8080"\n    - token: "********"\n',
    );
    expect(Buffer.from(updatedOrigin(origin, "2.0.0", answers).bytes)).toEqual(resave(expected));
  },
);

test("a record without parameters gets some", async () => {
  const text = "generator:\n  name: A\n  group: g\n  artifact: a\n  version: 1.0.0\n";
  const { bytes } = updatedOrigin(await read(text), "1.1.0", { team: "core" });
  expect(Buffer.from(bytes).toString()).toBe(
    `${text.replace("1.0.0", "1.1.0")}  parameters:\n    - team: core\n`,
  );
});

test("a record of editors alone names no generator", async () => {
  expect([await read("editor:\n  name: A\n"), await read("")]).toEqual([undefined, undefined]);
});

test.each([
  ["generator: [", "is not YAML"],
  ["generator: text", "must be a map"],
  ["generator:\n  name: A\n", "generator.group is missing"],
  ["generator:\n  parameters: [a]\n", "must read `- name: value`"],
  ["\0", "binary"],
])("%j is refused", async (text, reason) => {
  await expect(read(text)).rejects.toThrow(reason);
  await expect(read(text)).rejects.toThrow("shop/.atomist.yml");
});
