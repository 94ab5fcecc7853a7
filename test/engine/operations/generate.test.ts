import { useEngine } from "../../support/engine.ts";
import { changedTexts, sourceOf } from "../../support/projects.ts";

const engine = useEngine();

async function generate(members, files, parameters = {}) {
  const archive = await engine.load(
    sourceOf({
      ".atomist/package.json": '{ "name": "@team/seeds", "version": "1.2.0" }',
      ".atomist/generators/Seed.ts": `import { Generator, Parameter } from "@atomist/rug/operations/Decorators";
        @Generator("Seed", "") class Seed { ${members} }`,
      ...files,
    }),
  );
  return engine.generate({ archive, name: "Seed", projectName: "shop", parameters });
}

test("copies the model with its binaries, modes and links, then populates it", async () => {
  const { changes } = await generate('populate(p) { p.replace("NAME", p.name); }', {
    ".atomist/ignore": "private",
    "private/notes": "",
    "README.md": "# NAME\r\n",
    logo: Buffer.from("NAME\0"),
    run: { mode: "executable", content: "" },
    link: { mode: "symlink", content: "NAME" },
  });
  expect(changes.map(({ after }) => `${after.mode} ${after.path}`)).toEqual([
    "file .atomist.yml",
    "file .gitattributes",
    "file README.md",
    "symlink link",
    "file logo",
    "executable run",
  ]);
  expect(changedTexts(changes)).toMatchObject({ "README.md": "# shop\r\n", logo: "NAME\0", link: "NAME" });
});

test("records the generator and the answers, but no secret", async () => {
  const members =
    '@Parameter({ pattern: "@any" }) port; @Parameter({ pattern: "@any" }) dbPassword; populate() {}';
  const { changes } = await generate(
    members,
    { ".gitattributes": "* text" },
    { port: "80", dbPassword: "hunter2" },
  );
  expect(changedTexts(changes)).toEqual({
    ".gitattributes": "* text\n.atomist.yml linguist-generated=true\n",
    ".atomist.yml": `---
kind: operation
client: rug
generator:
  name: Seed
  group: team
  artifact: seeds
  version: 1.2.0
  parameters:
    - project_name: shop
    - port: "80"
    - dbPassword: "********"
`,
  });
});

test("starts from another project when asked", async () => {
  const members =
    'startingPoint(_, context) { return context.emptyProject(); } populate(p) { p.addFile("name", p.name); }';
  const texts = changedTexts((await generate(members, { model: "" })).changes);
  expect([texts.name, texts.model]).toEqual(["shop", undefined]);
});
