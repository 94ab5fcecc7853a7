import type { ChosenRug } from "../../delivery/find-rug.ts";
import { type Button, MOST_BUTTONS } from "../../delivery/github/annotated-check.ts";
import { type Archive, archiveName } from "../../engine/archive/archive.ts";
import type { Finding } from "../../engine/operations/findings.ts";
import { maskParameters } from "../../engine/operations/parameters.ts";
import { formatRugName } from "../../registry/names.ts";
import type { Messages } from "../../store/messages.ts";
import { quoteValue } from "../command-line.ts";

/** One run of an editor, which several findings may name. */
export interface OfferedFix {
  /** As someone would write it after `/rug edit`, so that the same trust applies. */
  rug: string;
  editor: string;
  parameters: Record<string, string>;
  findings: number;
}

/** What the buttons of one check run stand for. A click only says which it was. */
export interface Offer {
  commit: string;
  base: string;
  /** Where the review was asked for. */
  issueNumber?: number;
  url?: string;
  fixes: OfferedFix[];
}

/** In the order of the findings. */
export function fixesOf(findings: readonly Finding[], reviewer: ChosenRug): OfferedFix[] {
  const fixes = new Map<string, OfferedFix>();
  for (const { fix } of findings) {
    if (!fix) continue;
    const { archive, editor, parameters } = fix;
    const key = JSON.stringify([archive, editor, Object.entries(parameters).sort()]);
    const rug = formatRugName({ archive, name: editor, version: versionOf(archive, reviewer) });
    fixes.set(key, { rug, editor, parameters, findings: (fixes.get(key)?.findings ?? 0) + 1 });
  }
  return [...fixes.values()];
}

/** The repository's own archive has only one version at a time, so it is not pinned. */
function versionOf(name: string, { archive, isOwn }: ChosenRug): string | undefined {
  const family = (one: Archive): Archive[] => [one, ...one.dependencies.flatMap(family)];
  const found = family(archive).find(({ manifest }) => archiveName(manifest) === name);
  return isOwn && found === archive ? undefined : found?.manifest.version;
}

/** With a placeholder for each secret. */
export function pairsOf({ parameters }: OfferedFix): string[] {
  return Object.entries(maskParameters(parameters)).map(
    ([name, value]) => `${name}=${value === parameters[name] ? quoteValue(value) : `<${name}>`}`,
  );
}

export function buttonsFor(fixes: readonly OfferedFix[]): Button[] {
  return fixes.slice(0, MOST_BUTTONS).map((fix, index) => ({
    identifier: identifierAt(index),
    label: fixes.length === 1 ? "Fix" : `Fix ${index + 1}`,
    description: [fix.editor, ...pairsOf(fix)].join(" "),
  }));
}

export function fixBehind({ fixes }: Offer, identifier: string): OfferedFix | undefined {
  return fixes.find((_, index) => identifierAt(index) === identifier);
}

function identifierAt(index: number): string {
  return `fix-${index + 1}`;
}

export interface CheckRunId {
  repositoryId: number;
  checkRunId: number;
}

export function saveOffer(messages: Messages, id: CheckRunId, offer: Offer): Promise<void> {
  const reference = referenceTo(id);
  return messages.save({
    series: reference,
    address: reference,
    reference,
    revision: offer.commit,
    repository_id: id.repositoryId,
    content: { ...offer, fixes: offer.fixes.slice(0, MOST_BUTTONS) },
  });
}

export async function findOffer(messages: Messages, id: CheckRunId): Promise<Offer | undefined> {
  const [stored] = await messages.find<Offer>("reference", referenceTo(id));
  return stored?.content;
}

function referenceTo({ repositoryId, checkRunId }: CheckRunId): string {
  return `check-run/${repositoryId}/${checkRunId}`;
}
