import type { Snapshot } from "../delivery/git/types.ts";
import { fullName, type Repository } from "../delivery/github/repository.ts";
import { blocks, code, codeBlock, link, type Markdown, md, plural, table } from "../delivery/markdown.ts";
import { asSentence } from "../delivery/pull-request-text.ts";
import { failureList } from "../delivery/test-report-text.ts";
import { buttonMarkdown, runPath } from "../registry/button.ts";
import { idOf } from "../registry/package/build.ts";
import { versionName } from "../registry/package/format.ts";
import { type Owner, type Publisher, type PublishOutcome, refuseReserved } from "../registry/publisher.ts";
import type { Origin, VersionId } from "../store/archives.ts";

export function ownerOf({ ownerId, owner }: Repository): Owner {
  return { id: ownerId, login: owner };
}

/** A manifest that names somebody else's group, as a fork's does, gives way to the repository's owner. */
export async function publishRepository(
  publisher: Publisher,
  repository: Repository,
  { id: commit, source }: Snapshot,
  origin: Pick<Origin, "via" | "publisher">,
  overrides: Partial<VersionId>,
): Promise<PublishOutcome> {
  const owner = ownerOf(repository);
  const id = await idOf(source, overrides);
  refuseReserved(id.group);
  const isKept = overrides.group !== undefined || (await publisher.owns(owner, id.group));
  return publisher.publish({
    id: isKept ? id : { ...id, group: owner.login.toLowerCase() },
    owner,
    isPrivate: repository.isPrivate,
    origin: { ...origin, repository: fullName(repository), commit },
    read: async () => source,
  });
}

export function publishReply(outcome: PublishOutcome, appUrl?: string): Markdown {
  if (outcome.status === "tests-failed") {
    const name = code(versionName(outcome.id));
    return blocks(
      md`${name} was not published, because it fails its own tests:`,
      failureList(outcome.report),
    );
  }
  const { version, report } = outcome;
  const name = code(versionName(version));
  if (outcome.status === "already-published")
    return md`${name} is already published, with exactly these files.`;
  const passed = report.scenarios.filter(({ status }) => status === "passed").length;
  const audience = version.isPrivate
    ? "Only its owner's repositories can see it."
    : "Anyone can see and run it.";
  const { group, artifact } = version;
  const rugs = version.rugs.filter(({ listed }) => listed);
  const button = rugs.find(({ kind }) => kind === "editor" || kind === "generator");
  const label = (name: string): Markdown => {
    const text = code(`${group}:${artifact}:${name}`);
    return appUrl ? link(text, appUrl + runPath({ group, artifact, name })) : text;
  };
  return blocks(
    md`Published ${name}. ${plural(passed, "scenario")} passed. ${audience}`,
    rugs.length > 0 &&
      table(
        ["Rug", "Kind", "What it does"],
        rugs.map((rug) => [label(rug.name), rug.kind, asSentence(rug.description)]),
      ),
    appUrl !== undefined &&
      button &&
      blocks(
        md`A button for a README:`,
        codeBlock(buttonMarkdown(appUrl, { group, artifact, name: button.name })),
      ),
  );
}
