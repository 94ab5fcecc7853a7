import type { Database } from "../schema.ts";

export interface Lease {
  key: string;
  lease: string | null;
  beats: number;
}

const LONGEST_PAUSE = 2_000;

/**
 * Shows that our jobs are alive, and frees those of dead processes. Silence is counted in our own successful
 * rounds. So no clocks need agree, and after an outage of the database every holder has time to speak.
 */
export class Leases {
  /** Between two rounds. */
  readonly pause: number;
  private readonly patience: number;
  private silentRounds = new Map<string, number>();

  /** `takeover` is the time within which a dead process's job is free. */
  constructor(
    private readonly database: Database,
    takeover: number,
  ) {
    this.pause = Math.min(takeover / 10, LONGEST_PAUSE);
    this.patience = Math.floor((takeover * 0.8) / this.pause);
  }

  held(): Promise<Lease[]> {
    const running = this.database.selectFrom("jobs").where("state", "=", "running");
    return running.select(["key", "lease", "beats"]).execute();
  }

  async round(ours: readonly Lease[]): Promise<void> {
    const before = this.silentRounds;
    // If a statement fails, all counts start again.
    this.silentRounds = new Map();
    await this.beat(ours);
    const after = new Map<string, number>();
    for (const held of await this.held()) {
      const sighting = `${held.lease}/${held.beats}`;
      const rounds = (before.get(sighting) ?? -1) + 1;
      if (rounds >= this.patience) await this.release(held);
      else after.set(sighting, rounds);
    }
    this.silentRounds = after;
  }

  /** Does nothing if the holder has spoken since `lease` was read. */
  async release({ key, lease, beats }: Lease): Promise<void> {
    await this.database
      .updateTable("jobs")
      .set({ state: "waiting", lease: null })
      .where((eb) => eb.and({ key, lease, beats, state: "running" }))
      .execute();
  }

  private async beat(ours: readonly Lease[]): Promise<void> {
    if (ours.length === 0) return;
    const leases = ours.map(({ lease }) => lease);
    await this.database
      .updateTable("jobs")
      .set((eb) => ({ beats: eb("beats", "+", 1) }))
      .where("state", "=", "running")
      .where("lease", "in", leases)
      .execute();
  }
}
