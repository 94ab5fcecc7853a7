import type { Catalog } from "../../delivery/catalog.ts";
import type { Permission } from "../../delivery/github/repository.ts";
import type { Markdown } from "../../delivery/markdown.ts";
import type { TargetRepository } from "../../delivery/target-repository.ts";
import type { Publisher } from "../../registry/publisher.ts";
import type { NewJob } from "../../store/job-queue.ts";
import type { Runs } from "../../store/runs.ts";
import type { CampaignServices } from "../campaigns/campaign.ts";
import type { Arguments, OptionSpecs } from "../command-line.ts";
import type { Address } from "../messages/destination.ts";
import type { NewRepositories } from "../new-repositories.ts";
import type { PlanServices } from "../plans/services.ts";
import type { Users } from "../users.ts";

/** Where a command was given: a comment, for instance. All that a way in has to provide. */
export interface Conversation {
  /** The same whenever this command is tried again, and for no other. */
  key: string;
  /** A GitHub login. */
  requester: string;
  url?: string;
  /** The issue or pull request in which it was given, if any. */
  issue?: { number: number; isPullRequest: boolean };
  /** Where a handler's responses go. */
  thread?: Address;
  /** How commands are given here, if not in a comment. */
  introduction?: Markdown;
  /** An earlier attempt may have done part of the work. */
  isRetry?: boolean;
  /** A job that gives this command once more, for after the requester has signed in. */
  again?: NewJob<object>;
  /** Shows that the work has begun. Never rejects. */
  acknowledge(): Promise<void>;
  reply(message: Markdown): Promise<void>;
  /** The branch that is being talked about, if any. Refuses one that we cannot work on with a `RugError`. */
  branch(): Promise<string | undefined>;
}

export interface CommandContext {
  conversation: Conversation;
  target: TargetRepository;
  installationId: number;
  plans: PlanServices;
  /** The requester's, in the target. */
  permission: Permission;
  catalog: Catalog;
  publisher: Publisher;
  /** Where the App's pages are, if that is known. */
  appUrl?: string;
  runs: Runs;
  campaigns: CampaignServices;
  users: Users;
  newRepositories: NewRepositories;
}

export interface Command {
  name: string;
  /** What follows the name, options aside. */
  operands: string;
  options: OptionSpecs;
  summary: string;
  needs: Exclude<Permission, "none">;
  /** Returns the reply. It can be run twice for one request, and a `RugError` becomes its reply. */
  run(input: Arguments, context: CommandContext, commands: readonly Command[]): Promise<Markdown>;
}

export function usageOf({ name, operands, options }: Command): string {
  const flags = Object.entries(options).map(([flag, value]) =>
    value ? `[--${flag} ${value}]` : `[--${flag}]`,
  );
  return ["/rug", name, operands, ...flags].filter(Boolean).join(" ");
}
