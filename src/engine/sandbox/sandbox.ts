import type { Bundle } from "../archive/archive.ts";
import { LimitError, messageOf, type SourceLocation } from "../errors.ts";
import { callMember, noSuchMember } from "../types/call-member.ts";
import type { GuestObject } from "../types/members.ts";
import type { Budget } from "./budget.ts";
import { explain, GuestError } from "./guest-error.ts";
import { Marshal } from "./marshal.ts";
import { type QuickJs, UncaughtGuestError } from "./quickjs.ts";
import { StackTraces } from "./stack-traces.ts";
import {
  type GuestReply,
  type GuestRequest,
  type HostReply,
  type HostRequest,
  RUNTIME_ID,
  SCRIPTS_GLOBAL,
  type Thrown,
} from "./wire.ts";

/** The boundary: a stranger's code runs inside, and reaches only the members of objects that it is handed. */
export class Sandbox {
  readonly #marshal = new Marshal((...request) => this.#askGuest(request));
  readonly #traces = new StackTraces();
  readonly #hostErrors: unknown[] = [];
  readonly #log: (text: string) => void;
  readonly #guest: QuickJs;

  /** `guest` must never have had an owner. */
  constructor(
    guest: QuickJs,
    readonly budget: Budget,
    log: (text: string) => void,
  ) {
    this.#guest = guest;
    this.#log = log;
    guest.owner = { budget, answer: (request) => JSON.stringify(this.#answerGuest(request)) };
  }

  /** The object of that name in `guest/main.ts`. */
  get runtime(): GuestObject {
    return this.#marshal.guestObject(RUNTIME_ID);
  }

  get global(): GuestObject {
    return this.runtime.get("global") as GuestObject;
  }

  /** Returns the bundle's scripts by path. Calling one runs it, once, and gives its exports. */
  load(bundle: Bundle): GuestObject {
    this.#enter(() => this.#guest.evaluate(bundle.code, this.#traces.register(bundle)));
    return this.global.get(SCRIPTS_GLOBAL) as GuestObject;
  }

  /** Where, in an author's file, the guest took this stack trace. */
  locate(stack: string): SourceLocation | undefined {
    return this.#traces.locate(stack);
  }

  #askGuest(request: GuestRequest): unknown {
    const reply = this.#enter(() => JSON.parse(this.#guest.ask(JSON.stringify(request))) as GuestReply);
    if ("thrown" in reply)
      throw this.#limitBehind(String(reply.thrown.stack)) ?? this.#guestError(reply.thrown);
    const limit = this.budget.exceeded();
    if (limit) throw limit;
    return this.#marshal.fromWire(reply.value);
  }

  #enter<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      // Without memory, even WebAssembly's glue code can fail.
      const stack = error instanceof UncaughtGuestError ? error.guestStack : "";
      throw (
        this.#limitBehind(stack) ??
        new GuestError(explain(messageOf(error)), this.locate(stack), messageOf(error))
      );
    }
  }

  #limitBehind(stack: string): LimitError | undefined {
    const limit = this.budget.causeOfFailure();
    return limit && new LimitError(limit.reason, limit.location ?? this.locate(stack));
  }

  #guestError({ value, message, stack, hostError, missing }: Thrown): GuestError {
    const trace = String(stack);
    const isMisspelt =
      missing && /not a function|of undefined/.test(message) && this.#traces.mentions(trace, missing.name);
    const reason = isMisspelt
      ? noSuchMember(this.#marshal.hostObject(missing.host), String(missing.name))
      : explain(String(message));
    return new GuestError(
      reason + this.#traces.quote(trace),
      this.locate(trace),
      value,
      this.#hostErrors[Number(hostError)],
    );
  }

  #answerGuest(request: string): HostReply {
    try {
      const limit = this.budget.exceeded();
      if (limit) throw limit;
      return { value: this.#marshal.toWire(this.#perform(JSON.parse(request))) };
    } catch (error) {
      if (error instanceof GuestError) return { rethrow: error.thrown };
      if (error instanceof LimitError) this.budget.reach(error);
      return { hostError: this.#hostErrors.push(error) - 1, message: messageOf(error) };
    }
  }

  #perform(request: HostRequest): unknown {
    const marshal = this.#marshal;
    switch (request[0]) {
      case "member":
        return callMember(
          marshal.hostObject(request[1]),
          request[2],
          marshal.fromWire(request[3]) as unknown[],
        );
      case "dynamic":
        return marshal.hostObject(request[1]).dynamicMember(String(request[2]));
      case "shape":
        return marshal.shapeOf(request[1]);
      case "log":
        return this.#log(String(request[1]));
    }
  }
}
