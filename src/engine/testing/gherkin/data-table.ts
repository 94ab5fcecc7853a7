import { RugError } from "../../errors.ts";
import { Exposed, member } from "../../types/members.ts";

export class DataTable extends Exposed {
  constructor(private readonly cells: string[][]) {
    super();
  }

  get typeName(): string {
    return "DataTable";
  }

  @member()
  raw(): string[][] {
    return this.cells;
  }

  @member()
  rows(): string[][] {
    return this.cells.slice(1);
  }

  @member()
  hashes(): Record<string, string>[] {
    const [names = []] = this.cells;
    return this.rows().map((row) => Object.fromEntries(row.map((cell, index) => [names[index], cell])));
  }

  @member()
  rowsHash(): Record<string, string> {
    if (this.cells[0]?.length !== 2) throw new RugError("rowsHash needs a table of two columns. Use hashes.");
    return Object.fromEntries(this.cells);
  }
}
