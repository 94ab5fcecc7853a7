import fc from "fast-check";
import { mergeText } from "../../../src/engine/merge/lines.ts";
import { mergeProject } from "../../../src/engine/merge/project-merge.ts";
import { fileStates, RESAVINGS, SEEDED } from "../../support/projects.ts";

/** Returns the project after the merge, as `files` (text) and `states`. */
function merge(base, ours, theirs) {
  const sides = { base: fileStates(base), ours: fileStates(ours), theirs: fileStates(theirs) };
  const { changes, conflicts, deleted } = mergeProject({ ...sides, paths: Object.keys(ours) });
  const states = new Map(sides.ours.map((file) => [file.path, file]));
  for (const { before } of changes) if (before) expect(states.delete(before.path)).toBe(true);
  for (const { after } of changes.filter((change) => change.after)) {
    expect(states.has(after.path)).toBe(false);
    states.set(after.path, after);
  }
  const files = Object.fromEntries(
    [...states].map(([path, { bytes }]) => [path, Buffer.from(bytes).toString()]),
  );
  return {
    files,
    states,
    changes,
    deleted,
    conflicts,
    kinds: conflicts.map(({ path, kind }) => `${path}: ${kind}`),
  };
}

const TEXT = "one\ntwo\nthree\nfour\nfive\n";
const OURS = TEXT.replace("one", "café");
const THEIRS = TEXT.replace("five", "FIVE");
const BOTH = OURS.replace("five", "FIVE");

test("edits apart are merged; where they meet, ours stands and theirs is shown", () => {
  const { files, conflicts } = merge(
    { a: TEXT },
    { a: `zero\n${OURS}` },
    { a: THEIRS.replace("one", "ONE") },
  );
  expect(files).toEqual({ a: `zero\n${BOTH}` });
  expect(conflicts).toMatchObject([{ path: "a", kind: "lines", wanted: "@@ line 1 @@\n-one\n+ONE" }]);
});

test.each(Object.entries(RESAVINGS))("a file that was saved with %s stays so", (_, resave) => {
  const { states, kinds } = merge(
    { a: TEXT, gone: TEXT },
    { a: resave(OURS), gone: resave(TEXT) },
    { a: THEIRS },
  );
  expect([[...states.keys()], kinds]).toEqual([["a"], []]);
  expect(Buffer.from(states.get("a").bytes)).toEqual(resave(BOTH));
});

test("mixed line endings and a missing final newline survive", () => {
  const mixed = (text) => text.replace("two\n", "two\r\n").trimEnd();
  expect(merge({ a: TEXT }, { a: mixed(OURS) }, { a: THEIRS }).files).toEqual({ a: mixed(BOTH) });
});

test("files are added and removed, unless that would undo the team's work", () => {
  const { files, kinds, deleted } = merge(
    { old: "old", edited: "edited", dropped: "1" },
    { old: "old", edited: "ours", own: "ours", "docs/a": "ours", License: "ours" },
    { dropped: "2", fresh: "fresh", own: "theirs", docs: "docs", LICENSE: "license", "old/inner": "inner" },
  );
  expect(files).toEqual({
    edited: "ours",
    own: "ours",
    "docs/a": "ours",
    License: "ours",
    fresh: "fresh",
    "old/inner": "inner",
  });
  expect(kinds.sort()).toEqual([
    "LICENSE: in-the-way",
    "docs: in-the-way",
    "edited: removed",
    "own: both-added",
  ]);
  expect(deleted).toEqual(["dropped"]);
});

test("edits follow a move, whoever made it", () => {
  expect(merge({ a: TEXT }, { a: OURS }, { b: THEIRS }).files).toEqual({ b: BOTH });
  expect(merge({ "x/a": TEXT }, { "y/a": OURS }, { "x/a": THEIRS }).files).toEqual({ "y/a": BOTH });
  expect(merge({ a: TEXT }, { b: OURS }, { b: THEIRS }).files).toEqual({ b: BOTH });
  expect(merge({ a: TEXT }, {}, { b: TEXT }).files).toEqual({});
  const blocked = merge({ a: TEXT }, { a: OURS, b: "own" }, { b: THEIRS });
  expect([blocked.files, blocked.kinds]).toEqual([{ a: BOTH, b: "own" }, ["b: in-the-way"]]);
});

test("a mode is merged apart from the content", () => {
  const executable = (content) => ({ mode: "executable", content });
  const { states, files } = merge(
    { a: TEXT, b: TEXT },
    { a: OURS, b: executable(TEXT) },
    { a: executable(TEXT), b: THEIRS },
  );
  expect(files).toEqual({ a: OURS, b: THEIRS });
  expect([...states.values()].map(({ mode }) => mode)).toEqual(["executable", "executable"]);
});

test("what has no lines is replaced only if the team has not touched it", () => {
  const link = { mode: "symlink", content: "elsewhere" };
  const latin = RESAVINGS["Latin-1"](OURS);
  const { changes, kinds } = merge(
    { icon: "\0a", logo: "\0a", link: TEXT, latin: TEXT },
    { icon: "\0a", logo: "\0ours", link, latin },
    { icon: "\0b", logo: "\0b", link: THEIRS, latin: TEXT.replace("five", "五") },
  );
  expect(changes.map(({ after }) => after.path)).toEqual(["icon"]);
  expect(kinds).toEqual(["latin: encoding", "link: not-text", "logo: not-text"]);
});

// Few distinct lines, so that many alignments are possible. A side's own lines are unique.
const baseLines = fc.array(fc.constantFrom("", "}", "a", "b", "c", "d", "e"), { maxLength: 12 });
const edits = fc.array(fc.tuple(fc.nat(12), fc.nat(2), fc.nat(2)), { maxLength: 3 });
const textOf = (lines) => lines.map((line) => `${line}\n`).join("");
function edited(lines, steps, mark) {
  const result = [...lines];
  for (const [index, [at, removed, added]] of steps.entries())
    result.splice(at, removed, ...Array.from({ length: added }, (_, n) => `${mark}-${index}-${n}`));
  return textOf(result);
}
const marked = (text, mark) => text.split("\n").filter((line) => line.startsWith(mark));

test("a text keeps the team's lines in order, and each of the generator's is taken or shown", () => {
  fc.assert(
    fc.property(baseLines, edits, edits, (lines, ourEdits, theirEdits) => {
      const [base, ours, theirs] = [
        textOf(lines),
        edited(lines, ourEdits, "team"),
        edited(lines, theirEdits, "new"),
      ];
      const { text, clashes } = mergeText({ base, ours, theirs });
      expect(marked(text, "team")).toEqual(marked(ours, "team"));
      const offered = [text, ...clashes.flatMap(({ to }) => to)].join("\n");
      expect(marked(offered, "new").sort()).toEqual(marked(theirs, "new").sort());
      expect(mergeText({ base, ours, theirs: base })).toEqual({ text: ours, clashes: [] });
      expect(mergeText({ base, ours: base, theirs })).toEqual({ text: theirs, clashes: [] });
    }),
    { ...SEEDED, numRuns: 1000 },
  );
});

test("a project loses no line of the team's, whatever either side adds, moves or deletes", () => {
  const path = fc.constantFrom("a", "b", "c", "x/a", "x/b", "y/a");
  const fate = fc.record({ to: fc.oneof(fc.constant("stays"), fc.constant(null), path), steps: edits });
  const files = fc.array(fc.record({ at: fc.option(path), lines: baseLines, team: fate, new: fate }), {
    maxLength: 5,
  });
  fc.assert(
    fc.property(files, (list) => {
      const side = (name) =>
        Object.fromEntries(
          list.flatMap((file, index) => {
            const place = file[name].to === "stays" ? file.at : file[name].to;
            return place ? [[place, edited(file.lines, file[name].steps, `${name}${index}`)]] : [];
          }),
        );
      const base = Object.fromEntries(
        list.filter(({ at }) => at).map(({ at, lines }) => [at, textOf(lines)]),
      );
      const teamLines = (project) => marked(Object.values(project).join(""), "team").sort();
      const ours = side("team");
      expect(teamLines(merge(base, ours, side("new")).files)).toEqual(teamLines(ours));
      expect(merge(base, ours, base).changes).toEqual([]);
      expect(merge(base, base, side("new"))).toMatchObject({ files: side("new"), conflicts: [] });
    }),
    { ...SEEDED, numRuns: 500 },
  );
});
