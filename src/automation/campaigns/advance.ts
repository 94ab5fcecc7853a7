// What the jobs do in one repository of a stored campaign.
import { refusalIn } from "../../delivery/faults.ts";
import { permissionOf } from "../../delivery/github/repository.ts";
import { TargetRepository } from "../../delivery/target-repository.ts";
import type { ChangeSet } from "../../engine/project/change-set.ts";
import type { Job } from "../../store/job-queue.ts";
import { placeOf, recordRun } from "../recorded-edit.ts";
import { type Campaign, type CampaignServices, entriesOf, findCampaign } from "./campaign.ts";
import { deliverTo } from "./deliver.ts";
import { statesWithWork } from "./dispatch.ts";
import { type Entry, failed, notApplicable, obstacleIn } from "./entry.ts";
import { previewIn } from "./preview.ts";
import { withdraw, withPresentState } from "./pull-request.ts";
import { type EntryPayload, scheduleReport } from "./schedule.ts";
import { workOf } from "./work.ts";

interface Step {
  services: CampaignServices;
  job: Job<EntryPayload>;
  campaign: Campaign;
  entry: Entry;
}

/** Without an entry, the repository leaves the campaign. */
interface Result {
  entry?: Entry;
  changes?: ChangeSet;
}

/** Previews, delivers or closes, whichever is due. */
export function advance(services: CampaignServices, job: Job<EntryPayload>): Promise<void> {
  return take(services, job, async (step) => {
    if (!isDue(step)) return undefined;
    try {
      if (step.campaign.status === "closed") return await close(step);
      return await (step.entry.state === "queued" ? deliver(step) : preview(step));
    } catch (error) {
      const reason = refusalIn(error);
      if (reason === undefined) throw error;
      return { entry: failed(step.entry, reason) };
    }
  });
}

export async function giveUpAdvance(services: CampaignServices, job: Job<EntryPayload>): Promise<void> {
  await services.store.runs.giveUp(job.key);
  const reason = "Rug tried several times but could not finish. The App's log has the cause.";
  await take(services, job, async (step) =>
    isDue(step) ? { entry: failed(step.entry, reason) } : undefined,
  );
}

/** Looks at what has become of the pull request. */
export function track(services: CampaignServices, job: Job<EntryPayload>): Promise<void> {
  return take(services, job, async ({ campaign, entry }) => {
    if (!entry.pullRequest || entry.state === "merged") return undefined;
    const access = await services.installations.accessTo(campaign.installationId, entry.repository);
    return { entry: await withPresentState(access, entry) };
  });
}

async function take(
  services: CampaignServices,
  job: Job<EntryPayload>,
  act: (step: Step) => Promise<Result | undefined>,
): Promise<void> {
  const { campaigns, campaignEntries } = services.store;
  const { campaignId, repositoryId } = job.payload;
  const campaign = await findCampaign(services, campaignId);
  if (!campaign) return;
  const [entry] = await entriesOf(services, campaignId, repositoryId);
  const result = entry && (await act({ services, job, campaign, entry }));
  if (result?.entry) await campaignEntries.save(campaignId, result.entry, result.changes);
  else if (result) await campaignEntries.remove(campaignId, repositoryId);
  await campaigns.touch(campaignId);
  const states = statesWithWork(campaign);
  const isSettled = states.length > 0 && !(await campaignEntries.hasAny(campaignId, states));
  await scheduleReport(services, campaign, isSettled ? `settled-${campaign.round}` : undefined);
}

function isDue({ campaign, entry }: Step): boolean {
  return statesWithWork(campaign).includes(entry.state);
}

async function preview({ services, campaign, entry }: Step): Promise<Result> {
  const { installationId, requester } = campaign;
  const access = await services.installations.accessTo(installationId, entry.repository, {
    isBulk: true,
    writes: 0,
  });
  const { repository } = access;
  const permission = await permissionOf(access, requester);
  // Even a count would tell the requester that it exists.
  if (permission === "none" && repository.isPrivate) return {};
  const obstacle = obstacleIn(repository, permission === "write");
  if (obstacle) return { entry: notApplicable(repository, obstacle), changes: [] };
  const target = new TargetRepository(access, services.delivery);
  const previewed = await previewIn(target, await workOf(services, campaign, repository));
  return { ...previewed, entry: { ...previewed.entry, isAttempted: entry.isAttempted } };
}

async function deliver(step: Step): Promise<Result> {
  const { services, job, campaign } = step;
  const { store, delivery, installations } = services;
  const access = await installations.accessTo(campaign.installationId, step.entry.repository, {
    isBulk: true,
  });
  const { repository } = access;
  const obstacle = obstacleIn(repository, (await permissionOf(access, campaign.requester)) === "write");
  if (obstacle) return { entry: failed(step.entry, obstacle) };

  const work = await workOf(services, campaign, repository);
  const request = { ...work.request, isRetry: step.entry.isAttempted };
  step.entry = { ...step.entry, repository, isAttempted: true };
  await store.campaignEntries.save(campaign.id, step.entry);
  const recorder = { runs: store.runs, key: job.key, publicUrl: delivery.publicUrl };
  const target = new TargetRepository(access, delivery);
  const entry = await deliverTo(target, { ...work, request }, step.entry, (...run) =>
    recordRun(recorder, placeOf(repository), ...run),
  );
  // From here on the pull request shows the diff, and our copy of the files can go.
  return { entry, changes: entry.state === "failed" ? undefined : [] };
}

async function close({ services, campaign, entry }: Step): Promise<Result> {
  // One with a reason has failed before, and so has been counted.
  if (entry.state === "previewing" && !entry.isAttempted && !entry.reason) return {};
  if (!entry.isAttempted) return { entry: { ...entry, state: "withdrawn", reason: undefined }, changes: [] };
  const access = await services.installations.accessTo(campaign.installationId, entry.repository, {
    isBulk: true,
  });
  const obstacle = obstacleIn(
    access.repository,
    (await permissionOf(access, campaign.requester)) === "write",
  );
  return obstacle
    ? { entry: failed(entry, obstacle) }
    : { entry: await withdraw(access, entry), changes: [] };
}
