import { publishReply, publishRepository } from "../../automation/publish-repository.ts";
import { isLasting } from "../../delivery/faults.ts";
import type { Snapshot } from "../../delivery/git/types.ts";
import { postCheckRun } from "../../delivery/github/check-runs.ts";
import type { Repository } from "../../delivery/github/repository.ts";
import { code, type Markdown, md, toPost } from "../../delivery/markdown.ts";
import { TargetRepository } from "../../delivery/target-repository.ts";
import { hasArchive } from "../../engine/archive/layout.ts";
import { readManifest } from "../../engine/archive/manifest.ts";
import { LOCAL_GROUP } from "../../registry/names.ts";
import type { Services } from "../services.ts";
import type { JobKind } from "./job-kind.ts";

export interface TagPayload {
  installationId: number;
  repository: Repository;
  version: string;
  commit: string;
  pusher?: string;
}

interface Verdict {
  isPublished: boolean;
  text: Markdown;
}

const CHECK_NAME = "Rug publish";

/** Publishes the commit of a version tag. Pushing the tag took write permission. */
export const tagJob: JobKind<TagPayload> = {
  name: "version-tag",

  async run({ payload }, services) {
    const access = await services.installations.accessTo(payload.installationId, payload.repository);
    const target = new TargetRepository(access, services.delivery);
    const snapshot = await target.remote.snapshot({ commit: payload.commit }).catch((err: unknown) => {
      if (!isLasting(err)) throw err;
      // Most repositories hold no archive, and their releases get no failed check from us.
      services.log.warn({ err }, "The tag cannot be read");
    });
    if (!(snapshot && hasArchive(snapshot.source))) return;
    const verdict = await publishTag(target, snapshot, payload, services).catch((error: unknown) => {
      if (!isLasting(error)) throw error;
      return { isPublished: false, text: md`${error.message}` };
    });
    if (verdict) await report(payload, verdict, services);
  },

  giveUp: ({ key, payload }, services) =>
    report(
      payload,
      {
        isPublished: false,
        text: md`Rug tried several times but could not read or publish this tag. Whoever runs this App will find the cause in its log, under ${code(key)}.`,
      },
      services,
    ),
};

/** Undefined when the repository's Rugs are not meant to be published. */
async function publishTag(
  target: TargetRepository,
  snapshot: Snapshot,
  { repository, version, pusher }: TagPayload,
  { publisher, settings }: Services,
): Promise<Verdict | undefined> {
  if ((await readManifest(snapshot.source)).group === LOCAL_GROUP) return undefined;
  if ((await target.config()).publishTags === false) return undefined;
  const outcome = await publishRepository(
    publisher,
    repository,
    snapshot,
    { via: "tag", publisher: pusher },
    { version },
  );
  return { isPublished: outcome.status !== "tests-failed", text: publishReply(outcome, settings.publicUrl) };
}

async function report(
  payload: TagPayload,
  { isPublished, text }: Verdict,
  { installations }: Services,
): Promise<void> {
  const { installationId, repository, commit, version } = payload;
  await postCheckRun(await installations.accessTo(installationId, repository), commit, {
    name: CHECK_NAME,
    conclusion: isPublished ? "success" : "failure",
    title: isPublished ? `Published ${version}` : `${version} was not published`,
    summary: toPost(text),
  });
}
