import fc from "fast-check";
import { isSelected, parseSelector } from "../../../src/automation/campaigns/selector.ts";

const REPOSITORIES = [
  { owner: "Acme", name: "Shop-Web", topics: ["billing", "web"], language: "TypeScript" },
  { owner: "Acme", name: "shop-old", topics: ["billing"], language: "Java" },
  { owner: "Acme", name: "notes.io", topics: [], language: "Jupyter Notebook" },
  { owner: "other", name: "shop-api", topics: [] },
];

test.each([
  ["*", "Shop-Web shop-old notes.io"],
  ["ACME/shop-*", "Shop-Web shop-old"],
  ["shop-*,!*-old", "Shop-Web"],
  [" shop-old,  notes.io ", "shop-old notes.io"],
  ["shop", ""],
  ["topic:billing topic:web", "Shop-Web"],
  ["language:Java language:jupyter-notebook", "shop-old notes.io"],
])("%s selects: %s", (text, names) => {
  const selector = parseSelector(text, "acme");
  const selected = REPOSITORIES.filter((repository) => isSelected(selector, repository));
  expect(selected.map(({ name }) => name).join(" ")).toBe(names);
});

test("a path expression takes the rest, as it was typed", () => {
  expect(parseSelector("acme/* path://File()[@name='A, b']")).toMatchObject({
    owner: "acme",
    names: ["*"],
    path: "//File()[@name='A, b']",
  });
});

test.each([
  [" ", "acme", "The selector is empty"],
  ["team:web", "acme", "`team:web` does not select"],
  ["other/*", "acme", "stays within one owner"],
  ["shop-*", undefined, "Name the owner"],
  ["path:/File()[", "acme", "path expression"],
])("%j is refused", (text, owner, message) => {
  expect(() => parseSelector(text, owner)).toThrow(message);
});

test("a star stands for any characters", () => {
  const patterns = fc.stringMatching(/^[ab*]{1,6}$/);
  const property = fc.property(patterns, fc.stringMatching(/^[ab]{1,6}$/), (pattern, name) => {
    const isMatch = new RegExp(`^${pattern.replaceAll("*", ".*")}$`).test(name);
    expect(isSelected(parseSelector(pattern, "acme"), { owner: "acme", name, topics: [] })).toBe(isMatch);
  });
  fc.assert(property, { seed: 7, numRuns: 1000 });
});
