// What a place for messages, such as GitHub's issues or a chat, has to provide.
import type { Action, Message } from "../../engine/handlers/plan/plan.ts";
import type { Reach } from "../plans/reach.ts";

/** One thread or channel, as plain data. A destination adds whatever else it needs to get there. */
export interface Address {
  /** The name of a `Destination`. */
  destination: string;
  id: string;
  /** For the run's log. */
  label: string;
}

/** A handler's message, or a `report` of our own, whose text is Markdown that is already escaped. */
export interface Outgoing extends Omit<Message, "contentType"> {
  contentType: Message["contentType"] | "report";
}

export interface Choice extends Action {
  /** The position of the Slack attachment whose control it is. */
  attachment?: number;
}

export interface Post {
  /** The same whenever this post is tried again, and for no other. */
  key: string;
  message: Outgoing;
  /** The message's actions, with one for each option of a menu. A click names its position here. */
  choices: Choice[];
  /** The positions of those that have run. */
  used: number[];
  /** Of the events that the post causes. */
  depth: number;
}

export interface Routing<Place extends Address = Address> {
  reach: Reach;
  /** Where the command was given, or what the event is about, if that is at this destination. */
  thread?: Place;
  /** Says on the run why an address was left out. */
  note(text: string): void;
}

/** `post` and `update` reject with a `RugError` when another attempt would do no better. */
export interface Destination<Place extends Address = Address> {
  name: string;
  /** Leaves out any place that the plan may not write to, or whose audience is too wide. */
  addressesOf(message: Outgoing, routing: Routing<Place>): Promise<Place[]>;
  /** Returns a reference that no other post has, at any destination. With `isRetry` it may exist already. */
  post(address: Place, post: Post, isRetry: boolean): Promise<string>;
  /** False when someone has deleted it. */
  update(address: Place, reference: string, post: Post): Promise<boolean>;
}
