import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Engine } from "../../../src/engine/engine.ts";
import { DEFAULT_LIMITS } from "../../../src/engine/limits.ts";
import { editorArchive, runEditor, useEngine } from "../../support/engine.ts";
import { RESAVINGS, sourceOf } from "../../support/projects.ts";

const engine = useEngine();
const load = (files, resolvers) => engine.load(sourceOf(files, "rugs"), resolvers);
const DECORATORS = 'import { Editor, Generator, Parameter, Tags } from "@atomist/rug/operations/Decorators";';
const script = (code) => ({ ".atomist/editors/A.ts": `${DECORATORS}\n${code}` });

describe("discovery", () => {
  test("a class that is never instantiated replaces the SDK's of the same name", async () => {
    const { rugs } = await load(
      script(`import "@atomist/rugs/operations/CommonHandlers";
        import { ResponseHandler } from "@atomist/rug/operations/Decorators";
        @ResponseHandler("GenericSuccessHandler", "Ours") class Own { handle() {} }`),
    );
    expect(rugs.filter(({ name }) => name === "GenericSuccessHandler")).toMatchObject([
      { description: "Ours" },
    ]);
  });

  test("a class can be applied to an object, as in ES5", async () => {
    const { rugs } = await load(
      script(`@Editor("Made", "") class Made { @Parameter({ pattern: "@any" }) size; constructor(size) { this.size = size; } edit() {} }
        export const made = Object.create(Made.prototype);
        made.constructor.apply(made, [(() => "big").call(null)]);`),
    );
    expect(rugs).toMatchObject([{ name: "Made", parameters: [{ default: "big" }] }]);
  });

  test("every generation of the API is found", async () => {
    const { rugs } = await load({
      ...script(`@Editor("Only a description") @Tags("a", "b") class Modern {
          @Parameter({ pattern: "@port" }) port = 8080;
          @Parameter({ pattern: "@any" }) needed: string;
          edit() {}
        }
        export const modern = new Modern();
        export const again = modern;
        @Generator("Forgotten", "Never instantiated") export class G { populate() {} }
        export const inList = [{ name: "Plain", description: "", edit() {} }];`),
      ".atomist/editors/A.js": "throw new Error('left behind by tsc');",
      ".atomist/editors/B.js": `var decorators = require("@atomist/rug/operations/Decorators");
        exports.b = decorators.declareEditor({ edit: function () {} }, "In JavaScript", "Script");`,
    });
    expect(rugs.map(({ kind, name }) => `${kind} ${name}`).sort()).toEqual([
      "editor Modern",
      "editor Plain",
      "editor Script",
      "generator Forgotten",
    ]);
    expect(rugs.find(({ name }) => name === "Modern")).toMatchObject({
      description: "Only a description",
      tags: ["a", "b"],
      location: { path: ".atomist/editors/A.ts" },
      parameters: [
        { name: "port", default: "8080", required: false },
        { name: "needed", required: true },
      ],
    });
  });

  test.each(Object.entries(RESAVINGS))(
    "an archive saved with %s gives the same result",
    async (_, resave) => {
      const files = editorArchive("project.addFile('a', `café\nau lait`);", {
        files: { ".atomist/package.json": '{\n"name": "@team/rugs", "version": "1.0.0"\n}' },
      });
      const resaved = Object.fromEntries(Object.entries(files).map(([path, text]) => [path, resave(text)]));
      expect((await runEditor(engine, resaved)).texts).toEqual({ a: "café\nau lait" });
    },
  );
});

describe("manifests", () => {
  test("package.json overrides manifest.yml, and its excludes unlist a Rug", async () => {
    const atomist = {
      dependencies: {},
      extensions: { http: "[1.0.0,2.0.0)" },
      excludes: { editors: ["T*"] },
    };
    const { manifest, rugs } = await load({
      ...editorArchive(""),
      ".atomist/manifest.yml": "group: old\nartifact: old\nversion: 1",
      ".atomist/package.json": JSON.stringify({ name: "@team/rugs", version: "2.0.0", atomist }),
    });
    expect(manifest).toMatchObject({
      group: "team",
      version: "2.0.0",
      extensions: [{ group: "atomist", artifact: "http" }],
    });
    expect(rugs[0].listed).toBe(false);
  });

  test("a version in manifest.yml stays as written", async () => {
    const { manifest } = await load({
      ".atomist/manifest.yml": "group: a\nartifact: b\nversion: 1.10\ndependencies:\n",
    });
    expect(manifest).toMatchObject({ version: "1.10", dependencies: [] });
  });

  test("ignored files leave the archive and its digest", async () => {
    const files = { ".atomist/ignore": "# notes\n/build/\n*.log\n", kept: "" };
    const archive = await load({ ...files, "a/build/x": "", "b/c.log": "", ".atomist/target/y": "" });
    expect(archive.source.entries.map(({ path }) => path)).toEqual([".atomist/ignore", "kept"]);
    expect(await archive.digest()).toBe(await (await load(files)).digest());
    expect(await archive.digest()).not.toBe(await (await load({ ...files, kept: "1" })).digest());
  });
});

test.each([
  ["a syntax error", script("\nconst = 1;"), /^\.atomist\/editors\/A\.ts:3: Expected identifier/],
  ["a missing file", script('import { x } from "./Nope";\nx();'), /A\.ts:2: Cannot find "\.\/Nope"/],
  ["a missing package", script('\nimport { x } from "left-pad";\nx();'), /A\.ts:3: Cannot find "left-pad"/],
  [
    "a misspelt SDK module",
    script('import { x } from "@atomist/rug/operations/Decorator";x();'),
    /A\.ts:2: .*Did you mean/,
  ],
  [
    "an import from outside",
    script('require("../../../package.json");'),
    /A\.ts:2: .* is outside the archive/,
  ],
  ["an absolute import", script('require("/etc/hostname");'), /A\.ts:2: .* is outside the archive/],
  ["a throw while loading", script("\n\nthrow new Error('early');"), /A\.ts:4: early/],
  [
    "a duplicate name",
    script('@Editor("X", "") class A { edit() {} }\n@Generator("X", "") class B { populate() {} }'),
    /A\.ts:3: The name X is already taken, at \.atomist\/editors\/A\.ts:2/,
  ],
  ["no edit method", script('@Editor("X", "") class A {}'), /A\.ts:2: The editor X has no edit method/],
  [
    "an unanchored pattern",
    script('@Editor("X", "") class A { @Parameter({ pattern: "a" }) p; edit() {} }'),
    /A\.ts:2: .* must begin with \^/,
  ],
  [
    "an invalid default",
    script('@Editor("X", "") class A { @Parameter({ pattern: "@port" }) p = "x"; edit() {} }'),
    /A\.ts:2: .* has a default that it would refuse/,
  ],
  ["broken JSON", { ".atomist/package.json": '{\n"name": }' }, /package\.json:2: This is not valid JSON/],
  [
    "a bad version",
    { ".atomist/manifest.yml": "group: a\nartifact: b\nversion: new" },
    /manifest\.yml:3: "new" is not/,
  ],
  [
    "a missing key",
    { ".atomist/manifest.yml": "group: a\nversion: 1" },
    /manifest\.yml:1: artifact is missing/,
  ],
  [
    "a missing dependency",
    { ".atomist/manifest.yml": "group: a\nartifact: b\nversion: 1\ndependencies:\n- c:d:^1.0.0" },
    /a:b depends on c:d \^1\.0\.0, which cannot be found/,
  ],
])("an archive with %s is refused", async (_, files, message) => {
  await expect(load(files)).rejects.toThrow(message);
});

test("an archive over the size limit is refused by the limit's name", async () => {
  const strict = new Engine({ limits: { ...DEFAULT_LIMITS, archiveMegabytes: 0.001 } });
  await expect(strict.load(sourceOf({ ".atomist/big": "x".repeat(2000) }))).rejects.toThrow("RUG_ARCHIVE_MB");
  await strict.close();
});

describe("npm packages", () => {
  const packages = {
    "node_modules/shout/package.json": '{ "main": "lib" }',
    "node_modules/shout/lib/index.js": 'var os = require("os"); module.exports = (s) => s + require("mark");',
    "node_modules/shout/node_modules/mark/package.json":
      '{ "exports": { "node": "./n.js", "default": "./d.js" } }',
    "node_modules/shout/node_modules/mark/d.js": 'module.exports = "!";',
  };
  const files = editorArchive('console.log(shout("hi"), again("ho"));', {
    imports: 'import * as shout from "shout"; import again from "shout";',
  });

  test("are fetched when imported, once for a cache directory", async () => {
    const cacheDirectory = mkdtempSync(join(tmpdir(), "rug-cache-"));
    const asked = [];
    const fetchPackages = async ({ names }) => {
      asked.push(names);
      return new Map(Object.entries(packages).map(([path, text]) => [path, Buffer.from(text)]));
    };
    for (const cached of [new Engine({ cacheDirectory }), new Engine({ cacheDirectory })]) {
      const archive = await cached.load(sourceOf(files), { fetchPackages });
      const { log } = await cached.edit({ archive, name: "Try", parameters: {}, project: sourceOf({}) });
      expect(log).toEqual(["hi! ho!"]);
      await cached.close();
    }
    rmSync(cacheDirectory, { recursive: true });
    expect(asked).toEqual([["shout"]]);
  });
});

test("a change to an imported file outside .atomist is seen", async () => {
  const withData = (json) =>
    editorArchive('console.log(require("../../data.json"));', { files: { "data.json": json } });
  await runEditor(engine, withData("1"));
  expect((await runEditor(engine, withData("2"))).log).toEqual(["2"]);
});
