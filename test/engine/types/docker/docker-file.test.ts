import fc from "fast-check";
import { syntaxFor } from "../../../../src/engine/types/index.ts";
import { openProject, select } from "../../../support/nodes.ts";
import { SEEDED } from "../../../support/projects.ts";
import { editorOf, openAs } from "../data/support.ts";

const open = (text) => openAs("DockerFile", "Dockerfile", text);
const edited = editorOf("DockerFile", "Dockerfile");

test("Dockerfiles are known by name", () => {
  const paths = [
    "Dockerfile",
    "Dockerfile.dev",
    "Dockerfile.dockerignore",
    "dockerfile.ts",
    "web/a.dockerfile",
  ];
  const project = openProject(Object.fromEntries(paths.map((path) => [path, ""])));
  expect(select(project, "/DockerFile()").map((file) => file.path)).toEqual([
    "Dockerfile",
    "Dockerfile.dev",
    "web/a.dockerfile",
  ]);
});

test.each([
  ["addExpose", "80", "FROM a\nRUN b\nCMD c\n", "FROM a\nRUN b\nEXPOSE 80\nCMD c\n"],
  ["addEnv", "A=1", "from a\n\nrun b", "from a\n\nenv A=1\n\nrun b"],
  ["addRun", "c", "FROM a\nRUN <<E\nFROM x\nE\nCMD d\n", "FROM a\nRUN <<E\nFROM x\nE\nRUN c\nCMD d\n"],
  [
    "addRun",
    "c `\n d",
    "# escape=`\nFROM a\nCOPY . C:\\\n",
    "# escape=`\nFROM a\nCOPY . C:\\\nRUN c `\n d\n",
  ],
  ["addOrUpdateCmd", "z", "FROM a\nCMD b\nFROM c\nCMD d \\\n  e\n", "FROM a\nCMD b\nFROM c\nCMD z\n"],
  ["addOrUpdateExpose", "81", "  FROM a\n  EXPOSE 80\n  %more%", "  FROM a\n  EXPOSE 81\n  %more%"],
  [
    "addOrUpdateLabel",
    'b="x y" c=3',
    "FROM a\nLABEL a=1 \\\n  b=2\n",
    'FROM a\nLABEL a=1 \\\n  b="x y"\nLABEL c=3\n',
  ],
  ["addOrUpdateFrom", "b:2", "FROM --platform=$P a:1 AS run\n", "FROM --platform=$P b:2 AS run\n"],
  ["addOrUpdateFrom", "a", "", "FROM a\n"],
])("%s(%j)", (method, contents, before, after) => {
  expect(edited(before, (file) => file[method](contents))).toBe(after);
});

test.each([
  ["FROM node:18@sha256:ab AS b\n", "22", "FROM node:22 AS b\n"],
  ["FROM node:22@sha256:ab\n", "22", "FROM node:22@sha256:ab\n"],
  ["FROM host:5000/node\n", "22", "FROM host:5000/node:22\n"],
  ['ARG V="18"\nFROM node:$V-slim\n', "22.1-alpine", 'ARG V="22.1"\nFROM node:$V-alpine\n'],
  ["ARG V=18\nFROM node:$V\n", "18-slim", "ARG V=18\nFROM node:$V-slim\n"],
  ["ARG V=18\nFROM node:$V\n", "22-slim", "ARG V=22\nFROM node:$V-slim\n"],
  ["ARG V=18\nARG I=node:$V\nFROM $I\n", "22", "ARG V=22\nARG I=node:$V\nFROM $I\n"],
  [`FROM node:\${V:-18}\n`, "22", `FROM node:\${V:-22}\n`],
  ["ARG R\nFROM $R/node:18\n", "22", "ARG R\nFROM $R/node:22\n"],
])("in %j, sets the tag %s", (before, tag, after) => {
  expect(edited(before, (file) => file.stages()[0].setTag(tag))).toBe(after);
});

test("stages and ports are read", () => {
  const file = open("ARG V=1\nFROM a/b:$V@sha256:c as build\nEXPOSE 1\nFROM d\nEXPOSE 80/tcp $P 90-91\n");
  const [{ imageName, tag, digest, alias }] = select(file, "/DockerStage()[@imageName='a/b']");
  expect([imageName, tag, digest, alias]).toEqual(["a/b", "1", "sha256:c", "build"]);
  expect(file.getExposedPorts()).toEqual([80, 90, 91]);
});

test("text cannot start another instruction, or swallow one", () => {
  const file = open("FROM a\nCMD b\n");
  for (const text of ["a\nUSER root", "a \\", "<<E", ""]) {
    expect(() => file.addRun(text)).toThrow("is not the text of one RUN instruction");
  }
  expect(() => file.stages()[0].setTag("1 AS b")).toThrow("Dockerfile:1: ");
  expect(() => open("FROM a\nRUN <<E\nb\n").addExpose("80")).toThrow("never finished");
});

test.each([
  ["FROM a\nRUNN b\n", "Dockerfile:2: This cannot be read as a Dockerfile: RUNN is no instruction"],
  ["ARG a\nRUN b\n", /^Dockerfile:2: .* does not begin with FROM/],
  ["FROM a\nEXPOSE\n", /^Dockerfile:2: .* nothing after it/],
  ["FROM a b\n", /^Dockerfile:1: .* FROM takes an image/],
  ["FROM a\nRUN <<E\nb\n", /^Dockerfile:2: .* never closed/],
])("the syntax check fails on %j", (text, message) => {
  expect(() => syntaxFor("Dockerfile").parse(text, "Dockerfile")).toThrow(message);
});

test("in any Dockerfile, an addition is its own line and a new tag reads back", () => {
  const lines = [
    "",
    "# FROM x",
    "FROM b:$V AS c",
    "RUN a \\\n# b\n  c",
    "COPY <<E f\nCMD x\nE",
    "ENV A=1",
    "CMD d",
  ];
  const body = fc.array(fc.constantFrom(...lines));
  const tag = fc.stringMatching(/^\w[\w.-]{0,8}$/);
  const property = fc.property(body, tag, (chosen, wanted) => {
    const before = ["ARG V=1.2", "FROM a:$V-slim", ...chosen, ""].join("\n");
    const file = open(before);
    file.addExpose("80");
    expect(file.content.replace(/\n?\nEXPOSE 80/, "").replace(/\n+/g, "\n")).toBe(
      before.replace(/\n+/g, "\n"),
    );
    file.stages()[0].setTag(wanted);
    expect([file.stages()[0].tag, file.getExposedPorts(), file.isWellFormed]).toEqual([wanted, [80], true]);
  });
  fc.assert(property, SEEDED);
});
