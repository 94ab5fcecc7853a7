import {
  ofBrokenArchive,
  runScenarios,
  type ScenarioRun,
  scenarioCheck,
} from "../../automation/checks/scenarios.ts";
import { headOf, type PullRequestHead, pullRequestSubject } from "../../automation/checks/subject.ts";
import { isLasting } from "../../delivery/faults.ts";
import { NoSuchRefError } from "../../delivery/git/errors.ts";
import { postAnnotatedCheck } from "../../delivery/github/annotated-check.ts";
import { unlessRefused } from "../../delivery/github/client.ts";
import { inRepository, type Repository, type RepositoryAccess } from "../../delivery/github/repository.ts";
import { code, md } from "../../delivery/markdown.ts";
import { TargetRepository } from "../../delivery/target-repository.ts";
import { ARCHIVE_FOLDER, hasArchive } from "../../engine/archive/layout.ts";
import type { Job } from "../../store/job-queue.ts";
import type { Services } from "../services.ts";
import type { JobKind } from "./job-kind.ts";

export interface ScenariosPayload {
  installationId: number;
  repository: Repository;
  /** Of the pull request. */
  number: number;
  commit: string;
  /** Says whether the repository holds an archive. For a fork it is the base, so that no stranger decides that. */
  trustedCommit: string;
}

/** Tests the archive in a pull request, and posts the check run. */
export const scenariosJob: JobKind<ScenariosPayload> = {
  name: "pull-request-scenarios",

  run: (job, services) =>
    whenWanted(job, services, async (access) => {
      const head = await headOf(access, job.payload.number);
      // A newer commit has a job of its own.
      if (!head.isOpen || head.commit !== job.payload.commit) return undefined;
      return test(new TargetRepository(access, services.delivery), head, services);
    }),

  giveUp: (job, services) =>
    whenWanted(job, services, async () => ({
      conclusion: "failure",
      title: "The scenarios could not be run",
      text: md`Rug tried several times. Comment \`/rug test\` to try again. Whoever runs this App will find the cause in its log, under ${code(job.key)}.`,
    })),
};

/** Most repositories hold no archive. They cost one request, and get no check from us. */
async function whenWanted(
  { key, attempt, payload }: Job<ScenariosPayload>,
  { installations, log }: Services,
  work: (access: RepositoryAccess) => Promise<ScenarioRun | undefined>,
): Promise<void> {
  const access = await installations.accessTo(payload.installationId, payload.repository);
  const root = await unlessRefused(
    access.github.rest.git.getTree({ ...inRepository(access.repository), tree_sha: payload.trustedCommit }),
  );
  if (!root?.tree.some(({ path, type }) => path === ARCHIVE_FOLDER && type === "tree")) return;
  const run = await work(access);
  if (!run) return;
  const posted = await postAnnotatedCheck(access, payload.commit, scenarioCheck(run), {
    key,
    isRetry: attempt > 1,
  });
  if ("refusal" in posted) log.warn(posted, "GitHub refused the check run");
}

async function test(
  target: TargetRepository,
  head: PullRequestHead,
  { catalogFor }: Services,
): Promise<ScenarioRun | undefined> {
  if (await isTurnedOff(target)) return undefined;
  try {
    const subject = await pullRequestSubject(target, head);
    return hasArchive(subject.snapshot.source) ? await runScenarios(target, catalogFor, subject) : undefined;
  } catch (error) {
    // The webhook can arrive before a fork's commit has reached this repository.
    if (!isLasting(error) || error instanceof NoSuchRefError) throw error;
    return ofBrokenArchive(error);
  }
}

/** A broken configuration turns nothing off: this pull request may be the one that mends it. */
async function isTurnedOff(target: TargetRepository): Promise<boolean> {
  try {
    return (await target.config()).testPullRequests === false;
  } catch (error) {
    if (!isLasting(error)) throw error;
    return false;
  }
}
