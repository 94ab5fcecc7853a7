import { RugError, type SourceLocation } from "../../errors.ts";

const REFERENCE = /\$\{([^{}]+)\}/g;
const ONE_REFERENCE = /^([^$]*)\$\{([^{}]+)\}([^$]*)$/;
/** Properties can refer to each other in a circle, or double at each step. */
const MOST_STEPS = 16;
const LONGEST = 10_000;

/** A value in a build file, good until that file is next edited. It refers to properties as `${name}`. */
export interface Slot {
  text: string;
  locate(): SourceLocation;
  write(text: string): void;
}

export type FindProperty = (name: string) => Slot | undefined;

export function resolveReferences(text: string, find: FindProperty): string {
  let resolved = text;
  for (let step = 0; step < MOST_STEPS; step += 1) {
    const next = resolved.replace(REFERENCE, (whole, name: string) => find(name)?.text ?? whole);
    if (next === resolved || next.length > LONGEST + text.length) break;
    resolved = next;
  }
  return resolved;
}

/** Follows the properties that hold a version, and writes it at the end of the chain. */
export function setHeldVersion(slot: Slot, version: string, find: FindProperty, step = 0): void {
  if (slot.text === version || resolveReferences(slot.text, find) === version) return;
  if (!slot.text.includes("${") || version.includes("${")) {
    slot.write(version);
    return;
  }
  const [, prefix = "", name, suffix = ""] = ONE_REFERENCE.exec(slot.text) ?? [];
  const part = version.slice(prefix.length, version.length - suffix.length);
  if (name === undefined || prefix + part + suffix !== version || step === MOST_STEPS) {
    const reason = `The version ${slot.text} cannot be made ${version} by setting one property. Change it by hand.`;
    throw new RugError(reason, slot.locate());
  }
  const holder = find(name);
  if (!holder) {
    const reason = `This version comes from "${name}", which is not defined as a value in this project. Set it to ${part} where it is defined.`;
    throw new RugError(reason, slot.locate());
  }
  setHeldVersion(holder, part, find, step + 1);
}

/** For edits to each of several things in a file, where every edit makes the others' offsets stale. */
export function editEach<Item>(list: () => Item[], edit: (item: Item) => void): boolean {
  const count = list().length;
  for (let index = count - 1; index >= 0; index -= 1) edit(list()[index] as Item);
  return count > 0;
}
