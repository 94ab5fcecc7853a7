import { cpSync, existsSync, lstatSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ARCHIVE_FOLDER } from "../engine/archive/layout.ts";
import { messageOf } from "../engine/errors.ts";
import { packagePath } from "../package-root.ts";
import { warn } from "./terminal.ts";

const TYPINGS = "target/typings";

/** Puts the SDK's typings where an archive's tsconfig looks for them, so that its author installs nothing. */
export function refreshTypings(folder: string): void {
  const inArchive = (path: string): string => join(folder, ARCHIVE_FOLDER, path);
  const isLink = (path: string): boolean =>
    lstatSync(inArchive(path), { throwIfNoEntry: false })?.isSymbolicLink() === true;
  if (!readIfPresent(inArchive("tsconfig.json")).includes(TYPINGS) || ["", "target"].some(isLink)) return;
  const stamp = inArchive(`${TYPINGS}/build-id`);
  const buildId = readFileSync(packagePath("dist/build-id"), "utf8");
  if (readIfPresent(stamp) === buildId) return;
  try {
    rmSync(inArchive(TYPINGS), { recursive: true, force: true });
    cpSync(packagePath("dist/sdk"), inArchive(TYPINGS), { recursive: true });
    writeFileSync(stamp, buildId);
  } catch (error) {
    warn(`The SDK's typings could not be written to ${inArchive(TYPINGS)} (${messageOf(error)}).`);
  }
}

function readIfPresent(path: string): string {
  return existsSync(path) ? readFileSync(path, "utf8") : "";
}
