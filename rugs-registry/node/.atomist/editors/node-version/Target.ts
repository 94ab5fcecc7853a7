const VERSION = /^(v?)(\d+(?:\.(?:\d+|[xX*])){0,2})$/;
const COMPARATOR = /^(\^|~|>=?|=)?(\s*)(\S+)(\s+<=?\s*\S+)?$/;
/** The names of the long-term releases, from Node.js 4 on. */
const CODE_NAMES = "argon boron carbon dubnium erbium fermium gallium hydrogen iron jod krypton".split(" ");

/** The version to move to. Each method returns its argument as it is unless that names an older one. */
export class Target {
  private readonly parts: number[];

  constructor(readonly text: string) {
    this.parts = text.split(".").map(Number);
  }

  get major(): number {
    return this.parts[0];
  }

  get isExact(): boolean {
    return this.parts.length === 3;
  }

  /** Compares only the numbers that both have: `24` is not older than 24.11.0. */
  isAfter(version: string): boolean {
    const parts = partsOf(version);
    const index = this.parts.findIndex((part, at) => part !== parts[at]);
    return index !== -1 && parts[index] < this.parts[index];
  }

  /** `v20.11.1`, `20.x` or `lts/iron`, as precise as it was where the target is precise enough. */
  version(old: string, padding?: "0"): string {
    if (!this.isAfter(old)) return old;
    const [, prefix = "", numbers = "0"] = VERSION.exec(old) ?? [];
    const parts = numbers
      .split(".")
      .flatMap((part, at) => (/\d/.test(part) ? (this.parts[at] ?? padding ?? []) : part));
    return prefix + parts.join(".");
  }

  /** A range, as in `engines`. Alternatives that the target leaves behind are dropped. */
  range(old: string): string {
    const alternatives = old.split("||").map((one) => one.trim());
    const raised = this.raiseAll(alternatives).filter((one) => one !== undefined);
    return raised.join() === alternatives.join() ? old : raised.join(/\s*\|\|\s*/.exec(old)?.[0] ?? "");
  }

  /** Versions that are all in use: the newest up to the target is raised, and those before it give undefined. */
  raiseAll(olds: string[]): (string | undefined)[] {
    const majorOf = (one: string): number => partsOf(COMPARATOR.exec(one)?.[3] ?? "")[0];
    const majors = olds.map(majorOf);
    const successor = Math.max(...majors.filter((major) => major <= this.major));
    const raised = olds.map((one, at) => (majors[at] < successor ? undefined : this.comparator(one)));
    return raised.map((one, at) => (one === olds[at] || raised.lastIndexOf(one) === at ? one : undefined));
  }

  /** `node:20.11-alpine` has the tag `20.11-alpine`. What follows the version stays. */
  imageTag(old: string): string {
    return old.replace(/^[^-]+/, (version) => this.version(version));
  }

  private comparator(old: string): string {
    const [, operator = "", space = "", version = "", ceiling] = COMPARATOR.exec(old) ?? [];
    if (!this.isAfter(version)) return old;
    // `^24.0.0` admits all of 24, where `~24.0.0` or `24.0.0` would hold on to its first release.
    const floor = this.version(version, operator === "^" || operator.startsWith(">") ? "0" : undefined);
    return `${operator === ">" ? ">=" : operator}${space}${floor}${ceiling ? this.ceiling(ceiling) : ""}`;
  }

  private ceiling(old: string): string {
    const [major] = partsOf(old.replace(/^\s*<=?\s*/, ""));
    return major > this.major ? old : ` <${this.major + 1}`;
  }
}

/** NaN stands for a wildcard, and for what is no version at all, so that it is neither older nor newer. */
function partsOf(version: string): number[] {
  const named = CODE_NAMES.indexOf(version.replace(/^lts\//, "").toLowerCase());
  if (named !== -1) return [4 + 2 * named];
  return (VERSION.exec(version)?.[2] ?? "x").split(".").map(Number);
}
