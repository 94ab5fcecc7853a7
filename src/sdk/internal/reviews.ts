export enum Severity {
  Fine,
  Polish,
  Major,
  Broken,
}

/** One finding. Lines and columns count from 1. */
export class ReviewComment {
  projectName?: string;
  comment: string;
  severity: Severity;
  fileName?: string;
  line?: number;
  column?: number;
  fix?: { editor: string; parameters: Record<string, string> };

  constructor(comment: string, severity: Severity, fileName?: string, line?: number, column?: number);
  constructor(
    projectName: string,
    comment: string,
    severity: Severity,
    fileName?: string,
    line?: number,
    column?: number,
  );
  constructor(...args: any[]) {
    if (typeof args[1] === "string") this.projectName = args.shift();
    [this.comment, this.severity, this.fileName, this.line, this.column] = args;
  }

  /** Names the editor, of this archive or a dependency, that puts it right. */
  fixWith(editor: string, parameters: Record<string, string> = {}): this {
    this.fix = { editor, parameters };
    return this;
  }
}

export class ReviewResult {
  static empty(note = ""): ReviewResult {
    return new ReviewResult(note, []);
  }

  static combine(results: ReviewResult[]): ReviewResult {
    return new ReviewResult(
      results.map(({ note }) => note).join(", "),
      results.flatMap(({ comments }) => comments),
    );
  }

  constructor(
    public note: string,
    public comments: ReviewComment[],
  ) {}

  add(comment: ReviewComment): void {
    this.comments.push(comment);
  }
}
