import { execFile } from "node:child_process";
import { appendFile, mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { promisify } from "node:util";
import { GIT_ENVIRONMENT } from "../../test/support/git-server.ts";
import type { HostedRepository } from "../../test/support/github/repository.ts";
import type { GitHub } from "./rig.ts";

/** What other tools do: `git clone --depth 1`, a one-line edit, commit and push. In milliseconds. */
export async function timeGit(github: GitHub, repository: HostedRepository): Promise<number> {
  const cwd = await mkdtemp(join(tmpdir(), "rug-bench-"));
  const token = github.issueToken("ghp", { login: "maintainer" });
  // Sent with every request, as Rug does, which spares git a refused first attempt.
  const header = `http.extraHeader=Authorization: Basic ${btoa(`x-access-token:${token}`)}`;
  const git = (...args: string[]): Promise<unknown> =>
    promisify(execFile)("git", ["-c", header, "-c", "gc.auto=0", ...args], { cwd, env: GIT_ENVIRONMENT });
  try {
    const start = performance.now();
    await git("clone", "--quiet", "--depth=1", `${repository.url}.git`, ".");
    await appendFile(join(cwd, "pom.xml"), "<!-- edited -->\n");
    await git("commit", "--quiet", "--message=Edit", "pom.xml");
    await git("push", "--quiet", "origin", `HEAD:refs/heads/${basename(cwd)}`);
    return performance.now() - start;
  } finally {
    await rm(cwd, { recursive: true });
  }
}
