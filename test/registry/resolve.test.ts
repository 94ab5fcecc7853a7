import { parseRugName } from "../../src/registry/names.ts";
import { resolveRug } from "../../src/registry/resolve.ts";

const archive = (group, version, ...rugs) => ({
  manifest: { group, artifact: "rugs", version },
  rugs: rugs.map(([kind, name]) => ({ kind, name, listed: true })),
});
const archives = [
  archive("own", "1.0.0", ["editor", "AddReadme"]),
  archive("rug", "2.1.0", ["editor", "AddReadme"], ["editor", "AddHystrix"], ["generator", "NewService"]),
];

test.each([
  ["AddReadme", "found", "own"],
  ["addhystrix", "found", "rug"],
  ["rug:rugs:AddReadme", "found", "rug"],
  ["AddReadme@[2.0.0,3.0.0)", "found", "rug"],
  ["AddHystrix@^3", "other-version", "rug"],
  ["NewService", "other-kind", "rug"],
])("%s is %s in %s", (name, status, group) => {
  expect(resolveRug(archives, parseRugName(name), "editor")).toMatchObject({
    status,
    archive: { manifest: { group } },
  });
});

test("an unknown name gets the nearest", () => {
  const { nearest } = resolveRug(archives, parseRugName("AddHistrix"), "editor");
  expect(nearest.map(({ rug }) => rug.name)).toEqual(["AddHystrix"]);
});

test("a name with one colon is refused", () => {
  expect(() => parseRugName("rug:AddHystrix")).toThrow("group:artifact:Name");
});
