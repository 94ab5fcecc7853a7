/** The table under a step, which its definition gets as the last argument. */
export interface DataTable {
  /** Every row, as a list of cells. */
  raw(): string[][];
  /** The rows after the first. */
  rows(): string[][];
  /** The rows after the first, keyed by the cells of the first. */
  hashes(): Record<string, string>[];
  /** A table of two columns as one object, keyed by the first column. */
  rowsHash(): Record<string, string>;
}
