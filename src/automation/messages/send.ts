import { createHash } from "node:crypto";
import { isLasting } from "../../delivery/faults.ts";
import { clip } from "../../delivery/markdown.ts";
import type { StepContext, StepResult } from "../plans/step.ts";
import { choicesOf } from "./choices.ts";
import { deliver, type Envelope, type SentMessage } from "./deliver.ts";
import type { Address, Destination, Outgoing } from "./destination.ts";

export const MESSAGE_JOB = "message";

const LOGGED_TEXT = 2_000;

/** Sends a message to all its addresses. One that cannot be reached now is left to a job of its own. */
export async function sendMessage(message: Outgoing, step: StepContext): Promise<StepResult> {
  const { services, cause, scope, key } = step;
  const log: string[] = [];
  const choices = choicesOf(message);
  const post = { key, message, choices, used: [], depth: cause.depth + 1 };
  // Ids are a handler's choice, so they count only among one repository's handlers.
  const identity = JSON.stringify([cause.repository.id, message.id === undefined ? [key] : message.id]);
  const series = createHash("sha256").update(identity).digest("hex");
  const sentAt = message.timestamp ?? services.clock.now();

  const addresses: Address[] = [];
  for (const destination of services.destinations) {
    addresses.push(...(await route(destination, message, series, step, log)));
  }
  for (const address of addresses) {
    log.push(await deliverOrQueue({ address, post, series, sentAt, cause, scope }, step));
  }
  if (addresses.length === 0) {
    const text = message.text || JSON.stringify(message.node);
    log.push(`A message had nowhere to go: ${clip(text, LOGGED_TEXT)}`);
  }
  return { log, hasAnswered: addresses.some(({ id }) => id === cause.thread?.id) };
}

async function route(
  destination: Destination,
  message: Outgoing,
  series: string,
  { services, cause, reach }: StepContext,
  log: string[],
): Promise<Address[]> {
  const isHere = (address?: Address): boolean => address?.destination === destination.name;
  const routing = {
    reach,
    thread: isHere(cause.thread) ? cause.thread : undefined,
    note: (text: string) => log.push(text),
  };
  // A lifecycle stays where it began, even when a later event, such as a build, has no thread of its own.
  const earlier: SentMessage[] =
    message.kind === "lifecycle" ? await services.store.messages.find("series", series) : [];
  const begun = earlier.map(({ content }) => content.address).filter(isHere);
  if (begun.length === 0) return destination.addressesOf(message, routing);
  const checked = begun.map((thread) =>
    destination.addressesOf({ ...message, kind: "response", channels: [] }, { ...routing, thread }),
  );
  return (await Promise.all(checked)).flat();
}

async function deliverOrQueue(envelope: Envelope, { services, isRetry }: StepContext): Promise<string> {
  const { address, post, cause } = envelope;
  try {
    return `Message to ${address.label}: ${await deliver(services, envelope, isRetry)}.`;
  } catch (err) {
    if (isLasting(err)) return `Message to ${address.label}: not sent. ${err.message}`;
    services.log.warn({ err }, "A message will be tried again");
    const key = `${post.key}/${address.id}`;
    // Not the repository's queue, in which a job that waits holds up the rest.
    const serialKey = `messages/${address.id}`;
    await services.store.jobs.add({
      kind: MESSAGE_JOB,
      key,
      serialKey,
      installationId: cause.installationId,
      payload: envelope,
    });
    return `Message to ${address.label}: delayed.`;
  }
}
