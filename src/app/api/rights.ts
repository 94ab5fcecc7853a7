import { ForbiddenGroupError } from "../../registry/errors.ts";
import { type Owner, type Publisher, refuseReserved } from "../../registry/publisher.ts";
import type { Caller, SeenRepository } from "./caller.ts";

/**
 * The owner of a group, if the caller is that account or may write to one of its repositories.
 * `hint` is the repository most likely to show it.
 */
export async function ownerFor(
  caller: Caller,
  group: string,
  publisher: Publisher,
  hint?: SeenRepository,
): Promise<{ owner: Owner; login?: string }> {
  refuseReserved(group);
  const account = await caller.account();
  const login = account?.login;
  for await (const owner of writableOwners(caller, account, hint)) {
    if (await publisher.owns(owner, group)) return { owner, login };
  }
  throw new ForbiddenGroupError(
    `Only someone with write access under the GitHub owner of the group ${group} may change it. ` +
      (login
        ? `To publish under your own name, add --archive-group ${login}.`
        : "Use a person's token, or push a version tag."),
  );
}

async function* writableOwners(
  caller: Caller,
  account?: Owner,
  hint?: SeenRepository,
): AsyncGenerator<Owner> {
  if (hint?.permissions?.push) yield hint.owner;
  if (!account) return;
  yield account;
  const tried = new Set<number>();
  for await (const { owner, permissions } of caller.repositories("all")) {
    if (!permissions?.push || tried.has(owner.id)) continue;
    tried.add(owner.id);
    yield owner;
  }
}
