import { ProjectFiles } from "../../../../src/engine/project/project-files.ts";
import { blockingMemorySource } from "../../../../src/engine/project/source.ts";
import { findApplications } from "../../../../src/engine/types/spring/applications.ts";
import { prepareParsers } from "../../../../src/engine/types/syntax/runtime.ts";
import { fileStates } from "../../../support/projects.ts";
import { change, read } from "../java/support.ts";

beforeAll(prepareParsers);

const application = (name) => `package a;

import org.springframework.boot.autoconfigure.SpringBootApplication;

@SpringBootApplication
public class ${name} {}
`;

const FILES = {
  "pom.xml": "",
  "src/main/java/a/Shop.java": application("Shop"),
  "src/main/java/a/Notes.java": "package a;\n// @SpringBootApplication\nclass Notes {}",
  "src/main/java/a/web/Broken.java": "class {",
  "src/test/java/a/TestApplication.java": application("TestApplication"),
  "tools/admin/build.gradle.kts": "",
  "tools/admin/src/main/java/a/AdminApplication.java": application("AdminApplication"),
};

test.each([
  ["applicationClassFQN", ["a.Shop", "a.AdminApplication"]],
  ["moduleFolder", ["", "tools/admin"]],
  ["isMaven", [true, false]],
])("each application outside the tests has its %s", (name, expected) => {
  expect(read(FILES, "//SpringBootProject()", name)).toEqual(expected);
});

test("annotateBootApplication adds the annotation and its import", () => {
  const root = "/SpringBootProject()[.moduleFolder()='']";
  expect(
    change(FILES, root, "annotateBootApplication", "org.springframework.cache", "EnableCaching"),
  ).toEqual({
    "src/main/java/a/Shop.java": `package a;

import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.cache.EnableCaching;

@SpringBootApplication
@EnableCaching
public class Shop {}
`,
  });
});

test("the packages below an application are not read", () => {
  const source = blockingMemorySource("shop", fileStates(FILES));
  const paths = [];
  const read = (wanted) => {
    paths.push(...wanted);
    return source.read(wanted);
  };
  findApplications(new ProjectFiles({ ...source, read }));
  expect(paths.map((path) => path.split("/").at(-1))).toEqual([
    "Notes.java",
    "Shop.java",
    "AdminApplication.java",
  ]);
});
