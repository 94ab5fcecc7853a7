import { createHash } from "node:crypto";
import type { Address, Destination, Outgoing, Post, Routing } from "../automation/messages/destination.ts";
import type { Cause } from "../automation/plans/request.ts";
import { mayReceive, recipientsOf } from "./audience.ts";
import { type Outbox, type Recipient, recipientKey, send } from "./jobs/send.ts";
import { linksTo } from "./links.ts";
import { postContent } from "./text/post.ts";

export const SLACK = "slack";

export interface SlackAddress extends Address {
  to: Recipient;
  /** Of the plan that writes there. */
  installationId: number;
  repositoryId: number;
}

export function addressAt(to: Recipient, home: Pick<Cause, "installationId" | "repository">): SlackAddress {
  const { installationId, repository } = home;
  const key = recipientKey(to);
  const id = [SLACK, key, to.threadTs].filter(Boolean).join("/");
  return {
    destination: SLACK,
    id,
    label: `${key} in Slack`,
    to,
    installationId,
    repositoryId: repository.id,
  };
}

/** It only stores jobs, and never calls Slack, so no plan waits for it. */
export class SlackDestination implements Destination<SlackAddress> {
  readonly name = SLACK;

  constructor(private readonly outbox: Outbox) {}

  async addressesOf(
    message: Outgoing,
    { reach, thread, note }: Routing<SlackAddress>,
  ): Promise<SlackAddress[]> {
    const { store } = this.outbox;
    const links = await linksTo(store, reach.cause.repository);
    // Anyone may install the App, so a repository gets into the workspace only by a member's link.
    if (links.length === 0) return [];
    const audience = { store, reach, links };
    const addresses = new Map<string, SlackAddress>();
    for (const to of await recipientsOf(message, thread?.to, audience)) {
      const address = addressAt(to, reach.cause);
      if (await mayReceive(to, audience)) addresses.set(address.id, address);
      else note(`A message to ${address.label} was withheld, since this plan has read a private repository.`);
    }
    return [...addresses.values()];
  }

  async post(address: SlackAddress, post: Post): Promise<string> {
    const reference = `${SLACK}/${createHash("sha256").update(`${post.key}/${address.id}`).digest("hex")}`;
    const isKept = post.message.id !== undefined || post.choices.length > 0;
    await this.#send(reference, address, post, isKept ? reference : undefined);
    return reference;
  }

  /** If it turns out to have been deleted, the job posts it anew. */
  async update(address: SlackAddress, reference: string, post: Post): Promise<boolean> {
    await this.#send(`${reference}/${post.key}/${post.used.join()}`, address, post, reference);
    return true;
  }

  #send(key: string, address: SlackAddress, post: Post, reference?: string): Promise<void> {
    const { to, installationId, repositoryId } = address;
    const kept = reference ? { reference, repositoryId, updateOnly: post.message.updateOnly } : undefined;
    return send(this.outbox, key, { to, content: postContent(post), kept }, installationId);
  }
}
