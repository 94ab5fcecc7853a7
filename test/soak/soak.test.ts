import { soak } from "./soak.ts";

test.each(["sqlite", "postgres"])(
  "on %s, faults, redeliveries and kill -9 lose nothing and double nothing",
  async (store) => {
    const options = { seed: 1, deliveries: 20, kills: 4, faultRate: 0.1, takeoverSeconds: 5 };
    const { misses, figures } = await soak({ store, ...options });
    expect(misses).toEqual([]);
    expect(figures).toMatchObject({ sent: 22, kills: 4, pullRequests: 16, checkRuns: 16 });
    expect(Math.min(figures.after, figures.unanswered, figures.repeatedAttempts)).toBeGreaterThan(0);
  },
  180_000,
);
