import type { CommandContext } from "../../automation/commands/command.ts";
import type { Services } from "../services.ts";

/** Completes what a way in knows about a command. */
export function commandContext(
  services: Services,
  given: Pick<CommandContext, "conversation" | "target" | "installationId" | "permission">,
): CommandContext {
  return {
    ...given,
    plans: services,
    campaigns: services,
    catalog: services.catalogFor(given.target.access.repository, given.permission),
    runs: services.store.runs,
    users: services.users,
    newRepositories: services.newRepositories,
    publisher: services.publisher,
    appUrl: services.settings.publicUrl,
  };
}
