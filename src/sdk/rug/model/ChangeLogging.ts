export interface ChangeLogging {
  /** Adds a line to what the pull request says was done. */
  describeChange(description: string): void;
}
