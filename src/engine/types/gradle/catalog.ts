import { RugError } from "../../errors.ts";
import type { ProjectFile } from "../../project/project-file.ts";
import type { Slot } from "../build/versions.ts";
import { filesUpwards } from "./script.ts";
import { type Coordinates, coordinatesIn } from "./values.ts";

const TABLE_OR_ENTRY = /^[ \t]*(?:\[(\w+)\]|["']?([\w.-]+)["']?[ \t]*=[ \t]*(\[[^\]]*\]|.*))/dgm;
const FIELD = /#.*|(?:([\w.]+)\s*=\s*\{?\s*(?:(ref|require|strictly|prefer)\s*=\s*)?)?(["'])(.*?)\3/dg;

/** The strings of an entry by their keys, such as `module` and `version.ref`. One without a key is under "". */
interface Entry {
  table: string;
  accessor: string;
  fields: [string, Slot][];
}

/** What `gradle/libs.versions.toml` says, for entries in its usual form of one to a line. */
export class Catalog {
  private readonly entries: Entry[];

  constructor(script: ProjectFile) {
    const [file] = filesUpwards(script, "gradle/libs.versions.toml");
    this.entries = file ? readEntries(file) : [];
  }

  /** For what follows `libs.`: one library, or those of a bundle. */
  libraries(accessor: string): Coordinates[] {
    const bundle = /^bundles\.(.+)/.exec(accessor)?.[1];
    const accessors = bundle
      ? this.entry("bundles", bundle)?.fields.map(([, { text }]) => accessorOf(text))
      : [accessor];
    return (accessors ?? []).flatMap((name) => this.library(name) ?? []);
  }

  plugin(accessor: string): { id: string; version: Slot | undefined } | undefined {
    const entry = this.entry("plugins", accessor);
    const short = field(entry, "");
    const id = (field(entry, "id") ?? short)?.text.split(":")[0];
    if (id === undefined) return undefined;
    const inline = short && {
      ...short,
      text: short.text.slice(id.length + 1),
      write: (text: string) => short.write(`${id}:${text}`),
    };
    return { id, version: inline ?? this.versionOf(entry) };
  }

  version(accessor: string): Slot | undefined {
    return this.entry("versions", accessor)?.fields[0]?.[1];
  }

  private library(accessor: string): Coordinates | undefined {
    const entry = this.entry("libraries", accessor);
    const short = field(entry, "");
    if (short) return coordinatesIn(short);
    const named = field(entry, "module") ?? field(entry, "name");
    if (!named) return undefined;
    const [groupId = "", artifactId = ""] = [field(entry, "group")?.text ?? [], named.text.split(":")].flat();
    const write = (): never => {
      throw new RugError(`The catalog gives ${artifactId} no version. Add one there.`, named.locate());
    };
    return { groupId, artifactId, version: this.versionOf(entry) ?? { ...named, text: "", write } };
  }

  private versionOf(entry: Entry | undefined): Slot | undefined {
    const reference = field(entry, "version.ref");
    return reference ? this.version(accessorOf(reference.text)) : field(entry, "version");
  }

  private entry(table: string, accessor: string): Entry | undefined {
    return this.entries.find((entry) => entry.table === table && entry.accessor === accessor);
  }
}

export function accessorOf(alias: string): string {
  return alias.replace(/[-_]/g, ".");
}

function field(entry: Entry | undefined, name: string): Slot | undefined {
  return entry?.fields.find(([key]) => key === name)?.[1];
}

function readEntries(file: ProjectFile): Entry[] {
  let table = "";
  return [...file.text.matchAll(TABLE_OR_ENTRY)].flatMap(({ 1: header, 2: alias, 3: body = "", indices }) => {
    table = header ?? table;
    return alias
      ? { table, accessor: accessorOf(alias), fields: readFields(file, indices?.[3]?.[0] ?? 0, body) }
      : [];
  });
}

function readFields(file: ProjectFile, offset: number, body: string): Entry["fields"] {
  return [...body.matchAll(FIELD)].flatMap(({ 1: key = "", 2: inner, 4: text, indices }): Entry["fields"] => {
    if (text === undefined) return [];
    const start = offset + (indices?.[4]?.[0] ?? 0);
    const write = (value: string): void => {
      if (/["'\\\n$]/.test(value))
        throw new RugError(
          `A catalog cannot hold the version ${value}. Give a plain one.`,
          file.locate(start),
        );
      file.edit([{ start, end: start + text.length, text: value }]);
    };
    return [[inner === "ref" ? `${key}.ref` : key, { text, locate: () => file.locate(start), write }]];
  });
}
