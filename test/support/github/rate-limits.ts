const MINUTE = 60_000;
const HOUR = 3_600_000;
const SECONDARY = "You have exceeded a secondary rate limit. Please wait a few minutes before you try again.";

/** The settings with which Rug paces itself as it does by default. The stand-in's own lift that. */
export const REAL_PACING = { RUG_WRITES_PER_MINUTE: "", RUG_WRITES_PER_HOUR: "" };

/** GitHub's rate limits for each installation and user, on the test's clock. They are off until `enable`. */
export class RateLimits {
  /** Each call that was turned away, as `{ account, operation, at }`. */
  refusals = [];
  #limits;
  #accounts = new Map();

  constructor(clock) {
    this.clock = clock;
  }

  /** Starts counting afresh, by default with GitHub's figures. */
  enable(limits = {}) {
    this.#limits = { requestsPerHour: 5000, writesPerMinute: 80, writesPerHour: 500, ...limits };
    this.#accounts.clear();
    this.refusals.length = 0;
  }

  disable() {
    this.#limits = undefined;
  }

  /** Counts a call. Returns the headers for its answer, and a `message` if that is to be a 403. */
  spend(grant, operation) {
    if (!(this.#limits && grant)) return {};
    const account = grant.installationId ?? grant.login;
    const now = this.clock.now();
    const spent = this.#accounts.get(account) ?? { writes: [], reset: 0 };
    this.#accounts.set(account, spent);
    if (spent.reset <= now) Object.assign(spent, { requests: 0, reset: now + HOUR });
    const isWrite = operation.method !== "GET";
    const { message, wait } = this.#refusalOf(spent, isWrite, now);
    if (message) this.refusals.push({ account, operation: operation.operationId, at: now });
    else spent.requests += 1;
    if (isWrite && !message) spent.writes.push(now);
    const headers = {
      "x-ratelimit-limit": this.#limits.requestsPerHour,
      "x-ratelimit-remaining": this.#limits.requestsPerHour - spent.requests,
      "x-ratelimit-reset": Math.ceil(spent.reset / 1000),
      ...(wait && { "retry-after": Math.ceil(wait / 1000) }),
    };
    return { headers, message };
  }

  #refusalOf({ requests, writes }, isWrite, now) {
    const { requestsPerHour, writesPerMinute, writesPerHour } = this.#limits;
    if (requests >= requestsPerHour) return { message: "API rate limit exceeded" };
    const waitFor = (limit, window) => (writes.length < limit ? 0 : writes.at(-limit) + window - now);
    const wait = Math.max(waitFor(writesPerMinute, MINUTE), waitFor(writesPerHour, HOUR));
    return isWrite && wait > 0 ? { message: SECONDARY, wait } : {};
  }
}
