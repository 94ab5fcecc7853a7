import { mkdtempSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { configIn } from "../../src/delivery/config/file.ts";
import { archiveSource } from "../../src/engine/archive/archive-source.ts";
import { readManifest } from "../../src/engine/archive/manifest.ts";
import { RugError } from "../../src/engine/errors.ts";
import { DEFAULT_LIMITS } from "../../src/engine/limits.ts";
import { folderSource } from "../../src/engine/project/folder.ts";
import { ProjectFiles } from "../../src/engine/project/project-files.ts";
import { blockingMemorySource } from "../../src/engine/project/source.ts";
import { parseJson } from "../../src/engine/types/json/parse.ts";
import { parseXml } from "../../src/engine/types/xml/parse.ts";
import { parseYaml } from "../../src/engine/types/yaml/parse.ts";
import { sourceOf } from "../support/projects.ts";

const nested = (open, close, depth = 20_000) => open.repeat(depth) + close.repeat(depth);
const ALIASES = Array.from(
  { length: 12 },
  (_, n) => `a${n}: &a${n} [${Array(9).fill(n ? `*a${n - 1}` : "x")}]\n`,
).join("");

const parsing = (parser) => async (path, text) =>
  new ProjectFiles(blockingMemorySource("shop", [{ path, mode: "file", bytes: Buffer.from(text) }]))
    .find(path)
    .parsed(parser);
const settings = (read) => (path, text) => read(sourceOf({ [path]: text }));

test.each([
  ["deep", "a.xml", parsing(parseXml), nested("<a>", "</a>"), /deep/],
  ["deep", "a.json", parsing(parseJson), nested("[", "]"), /deep/],
  ["deep", "a.yml", parsing(parseYaml), nested("[", "]"), /deep/],
  ["deep, in blocks,", "a.yml", parsing(parseYaml), `${"- ".repeat(20_000)}a`, /deep/],
  ["multiplying", "a.yml", parsing(parseYaml), ALIASES, /alias/],
  ["huge", "a.json", parsing(parseJson), `[${"1,".repeat(6e6)}]`, /larger than 10 MB/],
  ["deep", ".github/rug.yml", settings(configIn), `labels: ${nested("[", "]")}`, /deep/],
  ["multiplying", ".github/rug.yml", settings(configIn), ALIASES, /alias/],
  ["huge", ".github/rug.yml", settings(configIn), "a: b\n".repeat(20_000), /64 KB/],
  ["deep", ".atomist/manifest.yml", settings(readManifest), `group: ${nested("[", "]")}`, /deep/],
  ["multiplying", ".atomist/manifest.yml", settings(readManifest), ALIASES, /alias/],
  ["huge", ".atomist/manifest.yml", settings(readManifest), "a: b\n".repeat(20_000), /64 KB/],
  ["deep", ".atomist/package.json", settings(readManifest), "[".repeat(200_000), /stack/],
])("a %s %s is refused by name", async (_, path, read, text, reason) => {
  const error = await read(path, text).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(RugError);
  expect(error.message).toContain(path);
  expect(error.message).toMatch(reason);
});

test("an archive's huge file is refused unread", async () => {
  const folder = mkdtempSync(join(tmpdir(), "rug-limits-"));
  // It takes no room on disk, and is more than Node would read.
  writeFileSync(join(folder, "huge"), "");
  truncateSync(join(folder, "huge"), 3 * 2 ** 30);
  const archive = await archiveSource(await folderSource(folder), DEFAULT_LIMITS);
  const error = await archive.read(["huge"]).catch((thrown) => thrown);
  rmSync(folder, { recursive: true });
  expect(error.message).toMatch(/^The archive is larger than 50 MB.*RUG_ARCHIVE_MB/);
});
