import { archiveName, type RugInfo, type RugKind } from "../engine/archive/archive.ts";
import { RugError } from "../engine/errors.ts";
import { ENTRY_METHODS } from "../engine/operations/rug-info.ts";
import type { VersionId } from "../store/archives.ts";
import { OUR_GROUP } from "./names.ts";

export interface SearchQuery {
  /** Each word must occur in the Rug's name, description or tags, or in its archive's name. */
  text?: string;
  /** It must have each. */
  tags?: readonly string[];
  kind?: RugKind;
}

export interface SearchHit<Version> {
  archive: Version;
  rug: RugInfo;
}

export const RUG_KINDS = Object.keys(ENTRY_METHODS) as RugKind[];

export function readKind(text: string | undefined): RugKind | undefined {
  if (!text) return undefined;
  const kind = RUG_KINDS.find((known) => known === text.toLowerCase().replace("_", "-").replace(/s$/, ""));
  if (kind) return kind;
  throw new RugError(`"${text}" is not a kind of Rug. Use one of: ${RUG_KINDS.join(", ")}.`);
}

/** Matches in the name come first, then our own archives. */
export function searchAmong<Version extends VersionId & { rugs: RugInfo[] }>(
  archives: readonly Version[],
  { text = "", tags = [], kind }: SearchQuery,
): SearchHit<Version>[] {
  const words = text.toLowerCase().match(/\S+/g) ?? [];
  const nameOf = ({ archive, rug }: SearchHit<Version>): string => `${archiveName(archive)}:${rug.name}`;
  const matches = (hit: SearchHit<Version>): boolean => {
    const ownTags = hit.rug.tags.map((tag) => tag.toLowerCase());
    const said = [nameOf(hit), hit.rug.description, ...ownTags].join(" ").toLowerCase();
    return (
      words.every((word) => said.includes(word)) && tags.every((tag) => ownTags.includes(tag.toLowerCase()))
    );
  };
  const rank = ({ archive, rug }: SearchHit<Version>): number =>
    2 * words.filter((word) => rug.name.toLowerCase().includes(word)).length +
    Number(archive.group === OUR_GROUP);
  return archives
    .flatMap((archive) => archive.rugs.map((rug) => ({ archive, rug })))
    .filter((hit) => hit.rug.listed && (!kind || hit.rug.kind === kind) && matches(hit))
    .sort((a, b) => rank(b) - rank(a) || nameOf(a).localeCompare(nameOf(b), "en"));
}

/** A hit as the API and `--json` give it. */
export interface HitData extends Pick<RugInfo, "name" | "kind" | "description" | "tags"> {
  archive: string;
  version: string;
}

export function hitData({ archive, rug: { name, kind, description, tags } }: SearchHit<VersionId>): HitData {
  return { archive: archiveName(archive), version: archive.version, name, kind, description, tags };
}
