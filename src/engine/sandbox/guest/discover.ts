type Candidate = Record<string, unknown>;
type RugClass = new () => Candidate;

/** Loads a script of the bundle and returns its exports. */
export type Scripts = Record<string, () => unknown>;

export interface FoundRug {
  rug: Candidate;
  script: string;
  /** False for a class that was declared but never exported as an instance. */
  exported: boolean;
  /** As the author gave it: the host checks it. */
  metadata: Candidate;
}

declare const __rugClasses: RugClass[];

const KIND_BY_METHOD = { edit: "editor", populate: "generator", review: "reviewer", execute: "executor" };

function undecoratedKind(value: Candidate): string | undefined {
  if (typeof value.name !== "string") return undefined;
  return Object.entries(KIND_BY_METHOD).find(([method]) => typeof value[method] === "function")?.[1];
}

function isRug(value: unknown): value is Candidate {
  if (typeof value !== "object" || value === null) return false;
  return "__kind" in value || undecoratedKind(value as Candidate) !== undefined;
}

function metadataOf(rug: Candidate): Candidate {
  if (!("__kind" in rug)) {
    const { name, description, tags, parameters } = rug;
    return { kind: undecoratedKind(rug), name, description, tags, parameters };
  }
  const metadata: Candidate = { name: rug.constructor.name };
  for (
    let holder = rug;
    holder !== Object.prototype && holder !== null;
    holder = Object.getPrototypeOf(holder)
  ) {
    for (const key of Object.getOwnPropertyNames(holder)) {
      if (key.startsWith("__") && rug[key] !== undefined) metadata[key.slice(2)] = rug[key];
    }
  }
  const parameters = (metadata.parameters ?? []) as Candidate[];
  metadata.parameters = parameters.map((parameter) => {
    const field = rug[parameter.name as string];
    return { ...parameter, default: (typeof field === "function" ? undefined : field) ?? parameter.default };
  });
  return metadata;
}

function exportedRugs(exports: unknown): Candidate[] {
  const values = [exports, ...Object.values(Object(exports))];
  return values.flat().filter(isRug);
}

export function discoverRugs(scripts: Scripts, paths: string[]): FoundRug[] {
  const found: FoundRug[] = [];
  const classes: [RugClass, string][] = [];
  for (const script of paths) {
    for (const rug of exportedRugs(scripts[script]?.())) {
      const metadata = metadataOf(rug);
      const isRepeat = (other: FoundRug): boolean =>
        other.rug === rug ||
        (rug.constructor !== Object &&
          other.rug.constructor === rug.constructor &&
          other.metadata.name === metadata.name);
      if (!found.some(isRepeat)) found.push({ rug, script, exported: true, metadata });
    }
    for (const declared of __rugClasses.splice(0)) classes.push([declared, script]);
  }
  for (const [Declared, script] of classes) {
    const isCovered = ({ rug, exported, metadata }: FoundRug): boolean =>
      exported && (rug instanceof Declared || metadata.name === Declared.prototype.__name);
    if (Declared.length > 0 || found.some(isCovered)) continue;
    const rug = new Declared();
    found.push({ rug, script, exported: false, metadata: metadataOf(rug) });
  }
  return found;
}
