// Which handlers are on in a repository, and with what parameters.
import type { RepositoryConfig } from "../../delivery/config/schema.ts";
import type { AvailableArchives } from "../../delivery/find-rug.ts";
import { archiveName, type RugKind } from "../../engine/archive/archive.ts";
import type { FoundRug } from "../../registry/resolve.ts";
import type { Scope } from "./request.ts";

export interface HandlerInForce extends FoundRug {
  scope: Scope;
  /** From the config. */
  parameters: Record<string, string>;
}

/** What the config says of a handler, by its full name or else its short one. */
export function settingOf(
  { handlers = {} }: RepositoryConfig,
  { archive, rug }: FoundRug,
  isShadowed = false,
): Record<string, string> | false | undefined {
  const under = (name: string): Record<string, string> | false | undefined =>
    Object.entries(handlers).find(([key]) => key.toLowerCase() === name.toLowerCase())?.[1];
  return under(`${archiveName(archive.manifest)}:${rug.name}`) ?? (isShadowed ? undefined : under(rug.name));
}

/** Commands wait to be asked, so all are on. An event handler is on if it is the repository's own, or turned on. */
export function handlersInForce(
  { archives, own }: AvailableArchives,
  config: RepositoryConfig,
  kind: RugKind,
): HandlerInForce[] {
  const all = archives.flatMap((archive) =>
    archive.rugs.filter((rug) => rug.kind === kind).map((rug) => ({ archive, rug })),
  );
  return all.flatMap((found) => {
    const { archive, rug } = found;
    const isShadowed = all.find((other) => other.rug.name === rug.name) !== found;
    const isOnByDefault = archive === own || kind === "command-handler";
    const parameters = settingOf(config, found, isShadowed) ?? (isOnByDefault && {});
    return parameters ? { ...found, parameters, scope: scopeOf(found, archive === own) } : [];
  });
}

export function scopeOf({ archive, rug }: FoundRug, isOwn: boolean): Scope {
  const secrets = rug.handler?.secrets ?? [];
  return { handler: rug.name, archive: isOwn ? undefined : archiveName(archive.manifest), secrets };
}
