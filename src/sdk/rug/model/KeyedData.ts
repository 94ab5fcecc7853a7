/**
 * Where a value is: `"jobs.build.steps[0].uses"`, or `["jobs", "build", "steps", 0, "uses"]`.
 * The text form also finds keys that hold dots themselves. To create such a key, use the list form.
 */
export type KeyPath = string | readonly (string | number)[];

/** Data that is read and edited by key path. An edit changes nothing but the value that it names. */
export interface KeyedData {
  /** A plain copy of the value, or undefined if there is none. Without a path, of everything. */
  get(path?: KeyPath): any;
  has(path: KeyPath): boolean;
  /** Takes any JSON value, and creates missing parents. An index just past the end of a list appends. */
  set(path: KeyPath, value: any): void;
  /** Does nothing if there is no such value. */
  remove(path: KeyPath): void;
}
