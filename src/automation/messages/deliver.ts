import { RugError } from "../../engine/errors.ts";
import type { StoredMessage } from "../../store/messages.ts";
import type { Cause, Scope } from "../plans/request.ts";
import type { PlanServices } from "../plans/services.ts";
import type { Address, Destination, Post } from "./destination.ts";

/** One post on its way to one address, as plain data. */
export interface Envelope {
  address: Address;
  post: Post;
  /** Shared by the messages that replace one another. */
  series: string;
  sentAt: number;
  /** Of the plan that wrote it, in which its actions run. */
  cause: Cause;
  scope: Scope;
}

export type SentMessage = StoredMessage<Envelope & { postedAt: number }>;

export function destinationOf({ destinations }: PlanServices, address: Address): Destination {
  const found = destinations.find(({ name }) => name === address.destination);
  if (!found) throw new RugError(`This server no longer sends messages to ${address.destination}.`);
  return found;
}

/** Posts a message, or updates the earlier one of its series. Safe to repeat. */
export async function deliver(
  services: PlanServices,
  envelope: Envelope,
  isRetry: boolean,
): Promise<"posted" | "updated" | "skipped"> {
  const { address, post, series } = envelope;
  const { id, ttl = Number.POSITIVE_INFINITY, updateOnly } = post.message;
  const { store, clock } = services;
  const destination = destinationOf(services, address);
  const save = (reference: string, postedAt: number): Promise<void> => {
    const content = { ...envelope, postedAt };
    const place = { series, address: address.id, repository_id: envelope.cause.repository.id };
    return store.messages.save({ ...place, reference, revision: post.key, content });
  };

  const sent: SentMessage[] = await store.messages.find("series", series);
  const earlier = sent.find((message) => message.address === address.id);
  if (earlier) {
    const { revision, reference, content } = earlier;
    if (revision === post.key || content.sentAt > envelope.sentAt) return "skipped";
    const isLive = clock.now() - content.postedAt <= ttl;
    if (isLive && (await destination.update(address, reference, post))) {
      await save(reference, content.postedAt);
      return "updated";
    }
  }
  if (updateOnly) return "skipped";
  const reference = await destination.post(address, post, isRetry);
  if (id !== undefined || post.choices.length > 0) await save(reference, clock.now());
  return "posted";
}
