import { RugError } from "../engine/errors.ts";
import { GitAuthError, PushRejectedError } from "./git/errors.ts";
import type { Lease, NewCommit } from "./git/types.ts";
import { fullName } from "./github/repository.ts";
import { requiresSignatures, signedCopy } from "./github/signing.ts";
import type { TargetRepository } from "./target-repository.ts";

export interface Pushed {
  /** A signed copy has an id of its own. */
  commit: string;
  /** A sentence, when the commit should have been signed and is not. */
  warning?: string;
}

// Git gives a refusal no code, so GitHub's words must tell.
const NEEDS_SIGNATURE = /verified signatures/i;
const NEEDS_WORKFLOWS = /without `?workflows?`? (permission|scope)/i;
const BREAKS_RULE = /GH006|GH013|protected branch/i;
const HOLDS_SECRET = /GH009|push protection|cannot contain secrets/i;

/** Whether commits that are meant for `base` are to be signed. */
export async function wantsSignature(target: TargetRepository, base: string): Promise<boolean> {
  return (await target.config()).signCommits ?? requiresSignatures(target.access, base);
}

/** Pushes, overcomes the refusals that can be overcome, and says what to do about the others. */
export async function pushCommit(
  target: TargetRepository,
  commit: NewCommit,
  lease: Lease,
  sign: boolean,
): Promise<Pushed> {
  const { access } = target;
  if (access.repository.isArchived) {
    throw new RugError(`${fullName(access.repository)} is archived, so it is read-only. Unarchive it first.`);
  }
  let mayRenew = access.freshToken !== undefined;
  for (let isSigned = sign; ; ) {
    try {
      return await push(target, commit, lease, isSigned);
    } catch (error) {
      const isForbidden = error instanceof GitAuthError && error.status === 403;
      const words = error instanceof PushRejectedError ? error.serverText : "";
      if (!isSigned && NEEDS_SIGNATURE.test(words)) isSigned = true;
      else if (mayRenew && (isForbidden || NEEDS_WORKFLOWS.test(words))) {
        // A token keeps the permissions that it was made with, and the owner may have granted more since.
        await access.freshToken?.(access.token);
        mayRenew = false;
      } else throw error instanceof PushRejectedError ? explained(error, target, lease) : error;
    }
  }
}

async function push(
  target: TargetRepository,
  commit: NewCommit,
  lease: Lease,
  sign: boolean,
): Promise<Pushed> {
  const { remote, access } = target;
  if (!sign) {
    await target.beforePush?.(lease.branch, commit.id);
    await remote.push(commit, lease);
    return { commit: commit.id };
  }
  // The files go by git, which keeps modes and links and takes one request for any number of them.
  return remote.whileStaged(commit, lease.branch, async () => {
    const { id, whyUnsigned } = await signedCopy(access, commit);
    await target.beforePush?.(lease.branch, id);
    // The API could move the branch too, but has no lease.
    await remote.push({ ...commit, id, objects: [] }, lease);
    const warning = `GitHub did not sign the commit (${whyUnsigned}). If it will not merge, sign it in a checkout.`;
    return { commit: id, warning: whyUnsigned && warning };
  });
}

function explained(error: PushRejectedError, { access }: TargetRepository, { branch }: Lease): RugError {
  const advice = adviceOn(error.serverText, branch, access.mayPostChecks);
  return advice ? new RugError(`${advice}\n${error.message}`, undefined, { cause: error }) : error;
}

function adviceOn(words: string, branch: string, isApp: boolean): string | undefined {
  if (NEEDS_WORKFLOWS.test(words)) {
    const step = isApp
      ? "An owner must accept the App's request for it, under Settings, GitHub Apps, Configure. If none is waiting there, whoever runs the App must first add the permission to it."
      : "Use a token that has it, or the `workflow` scope.";
    return `Changing \`.github/workflows\` takes the Workflows permission. ${step}`;
  }
  if (HOLDS_SECRET.test(words)) return "GitHub found a secret in the change. Take it out, and ask again.";
  if (NEEDS_SIGNATURE.test(words))
    return `\`${branch}\` takes only signed commits, and GitHub would not sign this one. It signs for an App, and on an Enterprise Server only with web commit signing turned on.`;
  if (!BREAKS_RULE.test(words)) return undefined;
  return `A rule of the repository forbids this push to \`${branch}\`. An admin can exempt the branch or let ${isApp ? "the App" : "you"} bypass the rule, under Settings, Rules or Branches.`;
}
