import { planJob } from "../plans/request.ts";
import type { PlanServices } from "../plans/services.ts";
import { destinationOf, type SentMessage } from "./deliver.ts";

export interface Click {
  /** Positions in the post's `choices`. */
  positions: number[];
  /** A GitHub login. The caller has checked that they may write to the repository of the message's cause. */
  login: string;
  url?: string;
}

/** Starts each chosen action that has not run yet, and shows the message as we have it. Safe to repeat. */
export async function runActions(services: PlanServices, sent: SentMessage, click: Click): Promise<void> {
  const { address, post, cause, scope } = sent.content;
  const { jobs, messages } = services.store;
  const chosen = [...post.choices.entries()].filter(
    ([position]) => click.positions.includes(position) && !post.used.includes(position),
  );
  const shown = { ...post, used: [...post.used, ...chosen.map(([position]) => position)], depth: 1 };
  for (const [position, { instruction }] of chosen) {
    // The queue drops a key that it has seen, so two clicks at once still make one run.
    const key = `${post.key}/action/${position}`;
    const clicked = { ...cause, key, requester: click.login, url: click.url, thread: address, depth: 0 };
    await jobs.add(planJob({ cause: clicked, scope, instruction }));
  }
  if (await messages.amend({ ...sent, content: { ...sent.content, post: shown } })) {
    await destinationOf(services, address).update(address, sent.reference, shown);
  }
}
