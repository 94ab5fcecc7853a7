import type { JobKind } from "./job-kind.ts";

export const retentionJob: JobKind = {
  name: "retention",
  every: 3_600_000,

  async run(_, { store, log }) {
    const rows = await store.deleteExpired();
    if (rows > 0) log.info({ rows }, "Old data deleted");
  },
};
