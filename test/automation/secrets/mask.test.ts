import fc from "fast-check";
import { Mask } from "../../../src/automation/secrets/mask.ts";

function hidden(text, ...values) {
  const mask = new Mask();
  for (const value of values) mask.add(value);
  return mask.hide(text);
}

const ENCODINGS = {
  plain: (value) => value,
  url: encodeURIComponent,
  "url, twice": (value) => encodeURIComponent(encodeURIComponent(value)),
  form: (value) => new URLSearchParams({ a: value }).toString().slice(2),
  json: (value) => JSON.stringify(value).slice(1, -1),
  "json in ASCII": (value) =>
    value.replace(/[^a-z\d]/gi, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`),
  html: (value) => value.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll("'", "&#39;"),
  hex: (value) => Buffer.from(value).toString("hex").toUpperCase(),
  base64url: (value) => Buffer.from(value).toString("base64url"),
};

const values = fc.string({ minLength: 8, unit: fc.constantFrom(..."aZ9 \n\"'\\/+%&<.*(é😀") });

test.each(Object.entries(ENCODINGS))("hides any value as %s", (_, encode) => {
  const property = fc.property(values, (value) => hidden(`«${encode(value)}»`, value) === "«[hidden]»");
  fc.assert(property, { seed: 5, numRuns: 60 });
});

test.each(["", "a:", "ab:", "abc:"])("hides a value inside the base64 of %j and more", (before) => {
  const text = Buffer.from(`${before}correct horse battery!`).toString("base64");
  expect(hidden(text, "correct horse battery")).toMatch(/^.{0,6}\[hidden\].{0,5}$/);
});

test("hides values that overlap, and nothing else", () => {
  expect(hidden("1 abcdefgh 2", "abcde", "defgh")).toBe("1 [hidden] 2");
});

test("hides a value of the greatest length", () => {
  const value = "aB3/+\n-x".repeat(2048);
  expect(hidden(`1 ${value} 2`, value)).toBe("1 [hidden] 2");
});
