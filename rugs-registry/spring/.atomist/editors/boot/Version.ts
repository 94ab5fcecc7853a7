/** A version of Spring Boot. Only its major and minor numbers decide what fits it. */
export class Version {
  private constructor(
    readonly text: string,
    private readonly major: number,
    private readonly minor: number,
  ) {}

  /** Undefined for what is no plain version, such as a range or a property that nothing defines. */
  static parse(text: string): Version | undefined {
    const found = /^(\d+)\.(\d+)\./.exec(text);
    return found ? new Version(text, Number(found[1]), Number(found[2])) : undefined;
  }

  /** "2.1" for 2.1.4.RELEASE. */
  get line(): string {
    return `${this.major}.${this.minor}`;
  }

  isAtLeast(major: number, minor = 0): boolean {
    return this.major > major || (this.major === major && this.minor >= minor);
  }
}
