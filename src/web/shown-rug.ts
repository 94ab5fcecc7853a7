import type { RugInfo } from "../engine/archive/archive.ts";
import { type ButtonTarget, buttonLabel, readRunQuery, runPath } from "../registry/button.ts";
import { type Registry, SIGNED_OUT, type Viewer } from "../registry/registry.ts";
import type { ArchiveVersion } from "../store/archives.ts";
import { type WebContext, withQuery } from "./context.ts";
import { notFound } from "./page-error.ts";

export const RUG_ROUTE = "/run/:group/:artifact/:name";

/** The Rug that a URL under `RUG_ROUTE` names. */
export interface ShownRug {
  archive: ArchiveVersion;
  rug: RugInfo;
  /** "Add Neo4j" */
  label: string;
  /** With the version and the parameters that the link asked for. */
  link: ButtonTarget;
  viewer: Viewer;
}

export async function viewerOf({ var: { visitor } }: WebContext): Promise<Viewer> {
  return visitor?.viewer() ?? SIGNED_OUT;
}

export async function shownRug(context: WebContext, registry: Registry): Promise<ShownRug> {
  const { group = "", artifact = "", name = "" } = context.req.param() as Record<string, string>;
  const asked = readRunQuery(new URL(context.req.url).searchParams);
  const viewer = await viewerOf(context);
  const archive = await registry.find(viewer, { group, artifact, range: asked.version });
  const named = archive?.rugs.filter((rug) => rug.name.toLowerCase() === name.toLowerCase()) ?? [];
  const rug = named.find((rug) => rug.name === name && isRunnable(rug)) ?? named[0];
  if (!(archive && rug)) throw notFound();
  const link = { group: archive.group, artifact: archive.artifact, name: rug.name, ...asked };
  return { archive, rug, label: buttonLabel(rug.name), link, viewer };
}

export function isRunnable({ kind }: RugInfo): boolean {
  return kind === "editor" || kind === "generator";
}

/** A page under a Rug's own, to which the link's version and parameters carry over. */
export function stepPath(
  link: ButtonTarget,
  step: string,
  query: Record<string, string | number | undefined> = {},
): string {
  return withQuery(runPath(link).replace(/\?|$/, `/${step}$&`), query);
}
