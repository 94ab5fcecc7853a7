const WRITES = /create(?!-installation)|update|receive-pack/;

/** Fails a share of all the stand-in's calls, half of them after they have taken effect. */
export class Faults {
  counts = { calls: 0, before: 0, after: 0, cutGitStreams: 0, afterWrites: 0 };
  #onWrite = [];

  constructor(github, rate, random) {
    github.faultFor = (operation) => {
      const isWrite = WRITES.test(operation);
      if (isWrite) for (const action of this.#onWrite.splice(0)) action();
      this.counts.calls += 1;
      if (random.next() >= rate) return undefined;
      const afterEffect = random.next() < 0.5;
      this.counts[afterEffect ? "after" : "before"] += 1;
      if (afterEffect && isWrite) this.counts.afterWrites += 1;
      if (afterEffect && /^git\/(refs|\w+-pack)$/.test(operation)) this.counts.cutGitStreams += 1;
      const status = random.pick([500, 502, 503, 504]);
      return { status, afterEffect, keptShare: random.next(), hangsUp: random.next() < 0.25 };
    };
  }

  /** Calls `action` when a write has arrived and has not been answered: the worst moment to die. */
  atNextWrite(action) {
    this.#onWrite.push(action);
  }
}
