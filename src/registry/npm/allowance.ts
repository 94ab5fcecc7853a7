import { LimitError } from "../../engine/errors.ts";
import { type Limits, MEGABYTE, settingFor } from "../../engine/limits.ts";

const MOST_PACKAGES = 300;
const MOST_FILES = 30_000;

/** What is left for the packages of one archive. */
export class Allowance {
  bytes: number;
  #files = MOST_FILES;
  #packages = MOST_PACKAGES;

  constructor(private readonly limits: Limits) {
    this.bytes = Math.floor(limits.archiveMegabytes * MEGABYTE);
  }

  takePackage(): void {
    if (--this.#packages < 0) throw tooMany(`${MOST_PACKAGES} npm packages`);
  }

  takeFile(): void {
    if (--this.#files < 0) throw tooMany(`${MOST_FILES} files of npm packages`);
  }

  tooLarge(name: string): LimitError {
    return new LimitError(
      `With ${name}, the archive's npm packages are larger than ${this.limits.archiveMegabytes} MB. Import smaller ones, or raise ${settingFor("archiveMegabytes")}.`,
    );
  }
}

function tooMany(what: string): LimitError {
  return new LimitError(`The archive needs more than ${what}. Import fewer or smaller packages.`);
}
