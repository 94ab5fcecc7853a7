export interface CommonViewOperations {
  /** Ends the Rug as failed. Its edits are discarded. */
  fail(reason: string): never;
  /** Writes to the run's log. */
  println(message: string): void;
}
