// Linking a Slack user to a GitHub account.
import type { JobKind } from "../../app/jobs/job-kind.ts";
import type { Services } from "../../app/services.ts";
import { code, link, md } from "../../delivery/markdown.ts";
import type { User } from "../../store/accounts.ts";
import type { Job, NewJob } from "../../store/job-queue.ts";
import { askSlack } from "../api.ts";
import { type Asker, whisper } from "../asker.ts";
import { patient } from "./patient.ts";

interface Invitation {
  asker: Asker;
  /** What they had asked for. */
  again?: NewJob;
  storedAt: number;
}

const LINK_MINUTES = 15;

/** Sends the asker a link. With `resumes`, the job is run once more when they have used it. */
export async function invite(
  { store, clock }: Services,
  job: Job,
  asker: Asker,
  resumes = true,
): Promise<void> {
  const { attempt: _, ...first } = job;
  const again = resumes ? { ...first, key: `${job.key}/linked` } : undefined;
  const payload: Invitation = { asker, again, storedAt: clock.now() };
  await store.jobs.add({ kind: inviteJob.name, key: `${job.key}/invite`, payload });
}

export const inviteJob = patient<Invitation>({
  name: "slack-invite",
  async run({ key, payload }, services) {
    const { user: id, userName } = payload.asker;
    const [{ user }, { team = "Rug's workspace" }] = await Promise.all([
      askSlack<{ user: { name: string } }>(services, "users.info", { user: id }),
      askSlack<{ team: string }>(services, "auth.test", {}),
    ]);
    const name = user?.name ?? userName ?? id;
    const url = await services.users.signInUrl({
      purpose:
        `Link your GitHub account to the Slack user @${name} (${id}) in ${team}, who can then run Rug's ` +
        "commands with your rights on GitHub. If that is not you, or someone sent you this link, close this page.",
      lifetime: LINK_MINUTES * 60_000,
      job: { kind: linkUserJob.name, key: `${key}/confirmed`, payload: { ...payload, name } },
    });
    const text = url
      ? md`Rug acts with your rights on GitHub, so ${link("link your GitHub account", url)}${payload.again ? md`, and it will go on` : ""}. The link works once, for ${LINK_MINUTES} minutes. Do not pass it on.`
      : md`Rug has to know your GitHub account, but signing in is not set up. Whoever runs this App must set \`RUG_PUBLIC_URL\`, \`GITHUB_CLIENT_ID\` and \`GITHUB_CLIENT_SECRET\`.`;
    await whisper(services, key, payload.asker, text);
  },
});

/** Stored by the page on which `user` confirmed the link. */
export const linkUserJob: JobKind<Invitation & { name: string; user: User }> = {
  name: "slack-link-user",
  async run({ key, payload: { asker, name, user, again } }, services) {
    const { slack, jobs } = services.store;
    await slack.saveUser({ id: asker.user, name, user_id: user.id, login: user.login });
    await whisper(
      services,
      key,
      asker,
      md`You are ${code(user.login)} on GitHub. \`/rug logout\` undoes the link.`,
    );
    if (again) await jobs.add(again);
  },
};
