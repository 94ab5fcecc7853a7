import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DEFAULT_LIMITS } from "../../../src/engine/limits.ts";
import { npmPackageFetcher } from "../../../src/registry/npm/fetcher.ts";
import { NpmRegistry } from "../../support/npm-registry.ts";

let registry;
let cacheDirectory;
beforeEach(async () => {
  registry = await new NpmRegistry().start();
  cacheDirectory = mkdtempSync(join(tmpdir(), "rug-npm-"));
});
afterEach(() => {
  registry.close();
  rmSync(cacheDirectory, { recursive: true });
});

function fetchFiles(dependencies, { names = Object.keys(dependencies), lock, ...options } = {}) {
  return npmPackageFetcher({ cacheDirectory, registry: registry.url, ...options })({
    names,
    packageJson: JSON.stringify({ dependencies }),
    lockfile: lock && JSON.stringify(lock),
  });
}

/** As `{ folder: version }`. */
async function install(...args) {
  const manifests = [...(await fetchFiles(...args))].filter(([path]) => path.endsWith("/package.json"));
  return Object.fromEntries(
    manifests.map(([path, bytes]) => [
      path.replace(/node_modules\/|\/package\.json/g, ""),
      JSON.parse(bytes).version,
    ]),
  );
}

test("only imported packages come, with what they need, nested where versions clash", async () => {
  registry.publish("leaf", "1.2.0", { dependencies: { "@team/top": "*" } });
  registry.publish("leaf", "2.0.0");
  registry.publish("@team/top", "1.0.0", {
    dependencies: { leaf: "^1.0.0", "@atomist/rug": "1.0.0" },
    optionalDependencies: { native: "1" },
  });
  const ranges = { "@team/top": "^1", leaf: "latest", unused: "1" };
  expect(await install(ranges, { names: ["@team/top", "leaf", "unlisted"] })).toEqual({
    "@team/top": "1.0.0",
    "@team/top/leaf": "1.2.0",
    leaf: "2.0.0",
  });
});

test.each([1, 2, 3])(
  "a lockfile of version %i gives the versions, but never the addresses",
  async (version) => {
    const entry = (name, version, fields) => ({
      version,
      integrity: registry.publish(name, version, fields).integrity,
      resolved: `${registry.url}elsewhere.tgz`,
    });
    const [top, leaf] = [entry("top", "1.0.0", { dependencies: { leaf: "^1" } }), entry("leaf", "1.0.0")];
    registry.publish("top", "1.1.0");
    registry.publish("leaf", "1.1.0");
    const lock = {
      ...(version < 3 && { dependencies: { top: { ...top, dependencies: { leaf } } } }),
      ...(version > 1 && {
        packages: { "": {}, "node_modules/top": top, "node_modules/top/node_modules/leaf": leaf },
      }),
    };
    expect(await install({ top: "^1" }, { lock })).toEqual({ top: "1.0.0", "top/leaf": "1.0.0" });
    expect(registry.requests).toEqual(["top/-/top-1.0.0.tgz", "leaf/-/leaf-1.0.0.tgz"]);
  },
);

test("a lockfile that package.json has outgrown gives way, and an alias is followed", async () => {
  registry.publish("top", "2.0.0");
  const lock = { dependencies: { top: { version: "1.0.0" } } };
  expect(await install({ top: "^2", other: "npm:top@2" }, { lock })).toEqual({
    top: "2.0.0",
    other: "2.0.0",
  });
});

test("a locked version that was unpublished gives way to the next, with a warning", async () => {
  const { integrity } = registry.publish("top", "0.7.0");
  registry.publish("top", "1.0.0");
  const warnings = [];
  const options = {
    lock: { dependencies: { top: { version: "0.6.0", integrity } } },
    warn: (text) => warnings.push(text),
  };
  expect(await install({ top: "^0.6.0" }, options)).toEqual({ top: "0.7.0" });
  expect(warnings).toEqual(["The lockfile's top@0.6.0 is no longer published. Using 0.7.0."]);
  expect(await install({ top: "^0.6.0" }, { ...options, offline: true })).toEqual({ top: "0.7.0" });
});

test("a second run is offline, and a damaged cache is filled again", async () => {
  registry.publish("top", "1.0.0");
  await expect(install({ top: "1" }, { offline: true })).rejects.toThrow("top is not in the cache");
  await install({ top: "1" });
  expect(await install({ top: "1" }, { offline: true })).toEqual({ top: "1.0.0" });
  for (const name of readdirSync(cacheDirectory)) writeFileSync(join(cacheDirectory, name), "damaged");
  expect(await install({ top: "1" })).toEqual({ top: "1.0.0" });
});

test.each([
  "file:../top",
  "team/top",
  "git+ssh://127.0.0.1/top.git",
  "http://127.0.0.1/top.tgz",
  "npm:../x@1",
])("%s is refused without a request", async (range) => {
  await expect(install({ top: range })).rejects.toThrow("only from the npm registry");
  expect(registry.requests).toEqual([]);
});

test("a tarball is taken from the registry even when its listing points elsewhere", async () => {
  const other = await new NpmRegistry().start();
  registry.publish("top", "1.0.0").tarball = other.publish("top", "1.0.0").tarball;
  const installed = await install({ top: "1" }).finally(() => other.close());
  expect([installed, other.requests]).toEqual([{ top: "1.0.0" }, []]);
});

test("a wrong hash, a missing package and a missing version are named", async () => {
  registry.publish("top", "1.0.0");
  const lock = {
    dependencies: { top: { version: "1.0.0", integrity: registry.publish("b", "1.0.0").integrity } },
  };
  await expect(install({ top: "1" }, { lock })).rejects.toThrow(
    "top@1.0.0 does not match its integrity hash",
  );
  await expect(install({ gone: "1" })).rejects.toThrow("has no gone");
  await expect(install({ top: "^7" })).rejects.toThrow("No version of the npm package top matches ^7");
});

test("links, paths that climb out and files that no script can import are left out", async () => {
  const files = { "../out.js": "", "link.js": { type: "SymbolicLink", linkpath: "index.js" }, "a.md": "" };
  registry.publish("top", "1.0.0", { files });
  expect([...(await fetchFiles({ top: "1" })).keys()].sort()).toEqual([
    "node_modules/top/index.js",
    "node_modules/top/package.json",
  ]);
});

test.each([
  ["unpacked", 0.1],
  ["as it downloads", 0.0001],
])("a package that is too large %s is refused", async (_, archiveMegabytes) => {
  registry.publish("top", "1.0.0", { files: { "big.txt": " ".repeat(200_000) } });
  const limits = { ...DEFAULT_LIMITS, archiveMegabytes };
  await expect(install({ top: "1" }, { limits })).rejects.toThrow("raise RUG_ARCHIVE_MB");
});

test("versions that would nest for ever are refused", async () => {
  for (const [name, version, dependencies] of [
    ["a", "1.0.0", { b: "1" }],
    ["b", "1.0.0", { a: "2" }],
    ["a", "2.0.0", { b: "2" }],
    ["b", "2.0.0", { a: "1" }],
  ]) {
    registry.publish(name, version, { dependencies });
  }
  await expect(install({ a: "1" })).rejects.toThrow("more than 300 npm packages");
});

test("the registry's password is sent, and is in no message", async () => {
  const error = await install({ gone: "1" }, { registry: registry.url.replace("//", "//ci:hunter2@") }).catch(
    String,
  );
  expect(registry.authorization).toBe(`Basic ${btoa("ci:hunter2")}`);
  expect(error).toMatch(/^(?!.*hunter2).*has no gone/);
});
