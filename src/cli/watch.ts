import { lstatSync } from "node:fs";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { RugError } from "../engine/errors.ts";
import { folderSource } from "../engine/project/folder.ts";
import { printError, stderr, styled } from "./terminal.ts";

const POLL_MS = 250;

/**
 * Runs now and after each change to a file other than the run's own `output`, until interrupted.
 * It polls: `fs.watch` would descend into ignored folders, and loses files that editors save by renaming.
 */
export async function watchFolder(
  root: string,
  run: () => Promise<unknown>,
  output?: string,
): Promise<never> {
  const ignored = output && resolve(output);
  for (;;) {
    const before = await fingerprint(root, ignored);
    await run().catch((error: unknown) => {
      if (!(error instanceof RugError)) throw error;
      printError(error.message);
    });
    stderr.line(styled("dim", "Watching for changes. Press Ctrl+C to stop.\n"));
    while ((await fingerprint(root, ignored)) === before) await sleep(POLL_MS);
  }
}

async function fingerprint(root: string, ignored: string | undefined): Promise<string> {
  const { entries } = await folderSource(root);
  return entries
    .map(({ path }) => join(root, path))
    .filter((path) => path !== ignored)
    .map((path) => `${path} ${lstatSync(path, { throwIfNoEntry: false })?.ctimeMs}`)
    .join("\n");
}
