import type { Clock } from "../../store/clock.ts";
import type { SharedState } from "../../store/github-state.ts";
import { type GitHubClient, unlessRefused } from "./client.ts";

interface Missed {
  /** As text, since it can exceed 2^53. */
  id: string;
  asked: number;
  dueAt: number;
}

interface Progress {
  readUntil: number;
  /** By GUID, oldest first. */
  missed: Record<string, Missed>;
}

const KEY = "missed-deliveries";
/** GitHub may list a delivery minutes after it was made. */
const OVERLAP = 15 * 60_000;
/** The waits double, and together outlast the 3 days for which github.com keeps a delivery. */
const FIRST_WAIT = 5 * 60_000;
const MOST_ASKS = 11;
/** Within the 900 points a minute of one endpoint, at 5 for a write. */
const ASKS_PER_ROUND = 150;

/** Has GitHub send again the webhooks that did not reach us. Only one caller may run at a time. */
export async function askForMissedDeliveries(
  app: GitHubClient,
  state: SharedState,
  clock: Clock,
): Promise<{ asked: number; left: number }> {
  const now = clock.now();
  const earlier = await state.read<Progress>(KEY);
  const missed = await withNewDeliveries(app, earlier ?? { readUntil: 0, missed: {} });
  const due = [...missed].filter(([, { dueAt }]) => dueAt <= now);
  const round = due.slice(0, ASKS_PER_ROUND);
  try {
    for (const [guid, { id, asked }] of round) {
      const accepted = await unlessRefused(app.request("POST /app/hook/deliveries/{id}/attempts", { id }));
      // One that is refused is too old.
      if (accepted === undefined || asked + 1 >= MOST_ASKS) missed.delete(guid);
      else missed.set(guid, { id, asked: asked + 1, dueAt: now + FIRST_WAIT * 2 ** asked });
    }
  } finally {
    await state.change<Progress>(KEY, () => ({ readUntil: now, missed: Object.fromEntries(missed) }));
  }
  return { asked: round.length, left: due.length - round.length };
}

async function withNewDeliveries(
  app: GitHubClient,
  { readUntil, missed }: Progress,
): Promise<Map<string, Missed>> {
  const isNew = (delivery: { delivered_at: string }): boolean =>
    Date.parse(delivery.delivered_at) >= readUntil - OVERLAP;
  const failed: [string, Missed][] = [];
  const arrived = new Set<string>();
  // Newest first.
  for await (const { data } of app.paginate.iterator(app.rest.apps.listWebhookDeliveries, {
    per_page: 100,
  })) {
    for (const { id, guid, status_code, redelivery } of data.filter(isNew)) {
      // Probot answers 202 when storing a job takes long, and it may have failed afterwards.
      if (status_code >= 200 && status_code < 300 && status_code !== 202) arrived.add(guid);
      else if (!(redelivery || guid in missed)) failed.push([guid, { id: String(id), asked: 0, dueAt: 0 }]);
    }
    if (!data.every(isNew)) break;
  }
  return new Map([...Object.entries(missed), ...failed.reverse()].filter(([guid]) => !arrived.has(guid)));
}
