import { LimitError } from "../../engine/errors.ts";
import { type Limits, MEGABYTE, settingFor } from "../../engine/limits.ts";

export type GitLimits = Pick<Limits, "repositoryMegabytes" | "repositoryFiles">;

/** Leaves room for source code, which packs well, and stops a pack that is built to keep us unpacking. */
const UNPACKED_PER_PACKED_BYTE = 10;

/** No system checks out a longer path. This also bounds how deeply trees nest. */
const MAX_PATH_LENGTH = 4096;

/** An allowance that is drawn on before the memory or the time is spent. */
export class Budget {
  constructor(
    private left: number,
    private readonly refusal: string,
  ) {}

  /** Refuses an amount that could not be spent, without spending it. */
  check(amount: number): void {
    if (amount > this.left) throw new LimitError(this.refusal);
  }

  spend(amount: number): void {
    this.check(amount);
    this.left -= amount;
  }
}

/** For bytes that are held in memory. */
export function byteBudget({ repositoryMegabytes }: GitLimits, times = 1): Budget {
  return new Budget(
    repositoryMegabytes * MEGABYTE * times,
    `The repository is larger than the limit of ${repositoryMegabytes} MB. ` +
      `Raise ${settingFor("repositoryMegabytes")} to work on it.`,
  );
}

/** For bytes that are unpacked on the way to others, and dropped again. */
export function unpackingBudget(limits: GitLimits): Budget {
  return byteBudget(limits, UNPACKED_PER_PACKED_BYTE);
}

export function fileBudget({ repositoryFiles }: GitLimits, times = 1): Budget {
  return new Budget(
    repositoryFiles * times,
    `The repository has more files or folders than the limit of ${repositoryFiles}. ` +
      `Raise ${settingFor("repositoryFiles")} to work on it.`,
  );
}

export function checkPathLength(path: string): void {
  if (path.length <= MAX_PATH_LENGTH) return;
  const start = JSON.stringify(path.slice(0, 60));
  throw new LimitError(
    `A path that starts ${start} is longer than ${MAX_PATH_LENGTH} characters. Shorten it.`,
  );
}
