import { createHash } from "node:crypto";
import { LimitError } from "../errors.ts";
import { type Limits, MEGABYTE, settingFor } from "../limits.ts";
import { readPlainText } from "../project/encoding.ts";
import { comparePaths } from "../project/paths.ts";
import { type FileEntry, type ProjectSource, readAdmitted, readFiles } from "../project/source.ts";

const IGNORE_FILE = ".atomist/ignore";
const BUILD_OUTPUT = ".atomist/target/";

/** Settings are parsed on the main thread, and YAML takes long over a large map. */
const YAML_KILOBYTES = 64;
const SETTINGS_KILOBYTES = 1024;

/** For a file of settings. */
export async function readText(
  source: ProjectSource,
  path: string,
  mostKilobytes = /\.ya?ml$/.test(path) ? YAML_KILOBYTES : SETTINGS_KILOBYTES,
): Promise<string | undefined> {
  const entry = source.entries.find((candidate) => candidate.path === path);
  if (!entry || entry.mode === "submodule") return undefined;
  const [bytes] = await readAdmitted(source, [path], (_, size) => {
    if (size > mostKilobytes * 1024)
      throw new LimitError(`This file is larger than its limit of ${mostKilobytes} KB. Shorten it.`, {
        path,
      });
  });
  return readPlainText(bytes as Uint8Array, path);
}

/** The project as an archive: without its ignored files, and refusing to give more than the size limit. */
export async function archiveSource(project: ProjectSource, limits: Limits): Promise<ProjectSource> {
  const isIgnored = await ignoreRules(await readText(project, IGNORE_FILE));
  const sizes = new Map<string, number>();
  let total = 0;
  return {
    name: project.name,
    entries: project.entries.filter(({ path }) => !path.startsWith(BUILD_OUTPUT) && !isIgnored(path)),
    read: (paths, admit) =>
      readAdmitted(project, paths, (path, size) => {
        admit?.(path, size);
        total += size - (sizes.get(path) ?? 0);
        sizes.set(path, size);
        if (total > limits.archiveMegabytes * MEGABYTE) throw tooLarge(limits);
      }),
  };
}

/** The same for the same files, whether they come from git, a folder or the database. */
export async function digestOf(
  source: ProjectSource,
  entries: readonly FileEntry[] = source.entries,
): Promise<string> {
  const unknown = await readFiles(
    source,
    entries.filter(({ blobId }) => blobId === undefined),
  );
  const computed = new Map(unknown.map(({ path, bytes }) => [path, blobIdOf(bytes)]));
  const digest = createHash("sha256");
  for (const { path, mode, blobId } of entries.toSorted((a, b) => comparePaths(a.path, b.path))) {
    digest.update(`${mode} ${blobId ?? computed.get(path)} ${path}\0`);
  }
  return digest.digest("hex");
}

function blobIdOf(bytes: Uint8Array): string {
  return createHash("sha1").update(`blob ${bytes.length}\0`).update(bytes).digest("hex");
}

/** Each line is a glob that matches at any depth. There is no negation. */
async function ignoreRules(text: string | undefined): Promise<(path: string) => boolean> {
  const globs = (text ?? "")
    .split("\n")
    .map((line) => line.trim().replace(/^\/|\/$/g, ""))
    .filter((line) => line !== "" && !line.startsWith("#"));
  if (globs.length === 0) return () => false;
  const { default: ignore } = await import("ignore");
  const rules = ignore({ ignoreCase: false, allowRelativePaths: true }).add(
    globs.map((glob) => `**/${glob}`),
  );
  return (path) => rules.ignores(path);
}

function tooLarge({ archiveMegabytes }: Limits): LimitError {
  return new LimitError(
    `The archive is larger than ${archiveMegabytes} MB. List what it does not need in ${IGNORE_FILE}, or raise ${settingFor("archiveMegabytes")}.`,
  );
}
