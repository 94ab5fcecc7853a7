// What `Functions.execute` takes and gives.
import type { Repository, RepositoryAccess } from "../../delivery/github/repository.ts";
import type { Archive } from "../../engine/archive/archive.ts";
import type { Instruction } from "../../engine/handlers/plan/plan.ts";

export interface FunctionCall {
  /** An `execute` instruction, with its secrets not yet filled in. */
  instruction: Instruction;
  /** The same whenever this step is tried again, and for no other. It marks what the function creates. */
  key: string;
  /** The handler's archive. Its `extensions`, and those of its dependencies, enable functions. */
  archive: Archive;
  /** The archive is a repository's own `.atomist`, so its name proves nothing. */
  isOwn: boolean;
  /** The `@Secrets` of the handler, and of those before it in a chain of responses. */
  declaredSecrets: readonly string[];
  /** A GitHub login. An event has none. */
  requester?: string;
  /** The repository that the handler runs for, with the installation's token. */
  home: RepositoryAccess;
  /** The `http.hosts` of that repository's config. */
  allowedHosts: readonly string[];
  /** The installation's access to a repository, home included. Refuses with a `RugError`. */
  accessTo(
    name: RepositoryName,
    needs: Need,
    options?: { lendsUserToken: boolean },
  ): Promise<RepositoryAccess>;
}

export type RepositoryName = Pick<Repository, "owner" | "name">;
export type Need = "read" | "write";

export interface FunctionResponse {
  status: "success" | "failure";
  msg?: string;
  /** An HTTP status. */
  code?: number;
  body?: string;
}

/** Nothing was done. Make the same call again once the requester has signed in. */
export interface SignInNeeded {
  status: "needs-sign-in";
  /** A sentence for `Users.signInUrl`. */
  purpose: string;
}

export type FunctionResult = FunctionResponse | SignInNeeded;
