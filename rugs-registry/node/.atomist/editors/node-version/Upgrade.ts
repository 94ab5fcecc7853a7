import type { File, KeyedData, Project } from "@atomist/rug/model/Core";
import type { Target } from "./Target";

/** One run: the target, and what there is to tell about each file. */
export class Upgrade {
  private readonly changes = new Map<string, Set<string>>();
  private readonly remarks = new Set<string>();

  constructor(
    readonly project: Project,
    readonly target: Target,
  ) {}

  open<Type>(file: File, typeName: string): Type {
    return this.project.context.pathExpressionEngine.as(file, typeName) as Type;
  }

  /** Raises the value at a path, if it is text or a number. */
  update(file: File, data: KeyedData, path: (string | number)[], raise: (old: string) => string): void {
    const old: unknown = data.get(path);
    if (typeof old !== "string" && typeof old !== "number") return;
    const raised = raise(String(old));
    if (raised === String(old)) return;
    data.set(path, sameKind(old, raised));
    this.record(file, String(old), raised);
  }

  record(file: File, old: string, raised: string): void {
    const changes = this.changes.get(file.path) ?? new Set();
    this.changes.set(file.path, changes.add(`\`${old}\` to \`${raised}\``));
  }

  /** Something for the reviewer to check. */
  remark(text: string): void {
    this.remarks.add(text);
  }

  describe(): void {
    for (const [path, changes] of this.changes) {
      this.project.describeChange(`\`${path}\`: ${[...changes].join(", ")}.`);
    }
    for (const remark of this.remarks) this.project.describeChange(remark);
  }
}

/** `20` stays a number and `"20"` stays text, so that quotes neither come nor go. */
export function sameKind(old: unknown, version: string): string | number {
  return typeof old === "number" && String(Number(version)) === version ? Number(version) : version;
}
