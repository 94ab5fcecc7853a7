import { createHash } from "node:crypto";
import fc from "fast-check";
import { DEFAULT_LIMITS } from "../../src/engine/limits.ts";
import { readRunQuery, runPath } from "../../src/registry/button.ts";
import { pack, unpack } from "../../src/registry/package/format.ts";
import { compress, writeTar } from "../../src/registry/package/tar.ts";
import { pickVersion } from "../../src/registry/versions.ts";

const id = { group: "acme", artifact: "rugs", version: "1.0.0" };

test("any files come back from a package as they went in", async () => {
  const segment = fc.string({
    unit: fc.constantFrom(..."ab é漢-"),
    minLength: 1,
    maxLength: 120,
    size: "max",
  });
  const path = fc.array(segment, { minLength: 1, maxLength: 3 }).map((segments) => segments.join("/"));
  const file = fc.oneof(
    fc.record({
      path,
      mode: fc.constantFrom("file", "executable"),
      bytes: fc.uint8Array({ maxLength: 1100, size: "max" }),
    }),
    fc.record({ path, mode: fc.constant("symlink"), bytes: path.map((target) => Buffer.from(target)) }),
  );
  const plain = (files) =>
    files.map(({ path, mode, bytes }) => `${path} ${mode} ${Buffer.from(bytes).toString("hex")}`).sort();
  await fc.assert(
    fc.asyncProperty(fc.uniqueArray(file, { selector: ({ path }) => path }), async (files) => {
      const { content, digest } = await pack({ ...id, dependencies: [], files, npmFiles: new Map() });
      expect(plain((await unpack(content, { ...id, digest }, DEFAULT_LIMITS)).files)).toEqual(plain(files));
    }),
    { seed: 1, numRuns: 60 },
  );
});

test("format 1 stays readable, and a later one asks for an upgrade", async () => {
  const open = async (format) => {
    const entries = {
      "rug-package.json": JSON.stringify({ format, ...id, dependencies: [] }),
      "files/README.md": "read me",
      "npm/node_modules/motto/index.js": "motto",
    };
    const tar = writeTar(
      Object.entries(entries).map(([path, text]) => ({ path, mode: "file", bytes: Buffer.from(text) })),
    );
    return unpack(
      await compress(tar),
      { ...id, digest: createHash("sha256").update(tar).digest("hex") },
      DEFAULT_LIMITS,
    );
  };
  const { files, npmFiles } = await open(1);
  expect([files[0].path, ...npmFiles.keys()]).toEqual(["README.md", "node_modules/motto/index.js"]);
  await expect(open(2)).rejects.toThrow("newer Rug");
});

test.each([
  ["latest", "1.10.0"],
  ["[1.0.0,1.10.0)", "1.9.0"],
  ["^1", "1.10.0"],
  ["1.11.0", "1.11.0"],
  ["[1.11.0]", "1.11.0"],
  [">=2.0.0-beta", "2.0.0-beta.1"],
  ["^3", undefined],
])("%s picks %s", (range, expected) => {
  const versions = ["1.9.0", "2.0.0-beta.1", "1.11.0", "1.10.0"].map((version) => ({
    version,
    isWithdrawn: version === "1.11.0",
  }));
  expect(pickVersion(versions, range)?.version).toBe(expected);
});

test("a parameter named version does not clash with a button's pin", () => {
  const query = { version: "1.0.0", parameters: { version: "22", "p.x": "a&b=c" } };
  expect(
    readRunQuery(
      new URL(runPath({ ...id, name: "Upgrade", ...query }), "https://rug.example.com").searchParams,
    ),
  ).toEqual(query);
});
