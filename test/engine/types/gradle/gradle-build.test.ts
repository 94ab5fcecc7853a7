import fc from "fast-check";
import { SEEDED } from "../../../support/projects.ts";
import { typedFile } from "../../../support/typed-files.ts";

const groovy = typedFile("GradleBuild", "app/build.gradle");
const kotlin = typedFile("GradleBuild", "app/build.gradle.kts");

const listed = (build) =>
  build
    .dependencies()
    .map((item) => `${item.section} ${item.scope} ${item.groupId}:${item.artifactId}:${item.version}`);

const OLD = `buildscript {
\text { bootVersion = '1.5.2.RELEASE' }
\tdependencies {
\t\tclasspath("org.springframework.boot:spring-boot-gradle-plugin:\${bootVersion}")
\t}
}

apply plugin: 'org.springframework.boot'

// Libraries, café
dependencies {
\tcompile('org.web:web') // {
\ttestCompile('junit:junit:4')
}
`;

const KOTLIN = `plugins {
  \`java-library\`
  kotlin("jvm") version "2.0"
  id("org.x").version("1").apply(false)
}

dependencies {
  testImplementation(kotlin("test"))
}
`;

test("plugins and their versions", () => {
  expect(kotlin.open(KOTLIN).plugins()).toEqual([
    { id: "java-library", version: "", isApplied: true },
    { id: "org.jetbrains.kotlin.jvm", version: "2.0", isApplied: true },
    { id: "org.x", version: "1", isApplied: false },
  ]);
  expect(groovy.open(OLD).pluginVersion("org.springframework.boot")).toBe("1.5.2.RELEASE");
  expect(groovy.edited(OLD, (build) => build.setPluginVersion("org.springframework.boot", "2"))).toBe(
    OLD.replace("1.5.2.RELEASE", "2"),
  );
});

test("every notation is read, and nothing in comments or strings", () => {
  const build = groovy.open(`def v = '1'
ext.versions = [b: "2"]
def pattern = ~/["{]/
dependencies {
  // api 'no:no:1'
  api "g:a:$v", /* 'no:no' */
      'g:b:' + versions.b
  runtimeOnly group: 'g', name: 'c',
      version: v
  api('g:d:4:tests@jar') { exclude group: 'no', name: 'no' }
  api platform('g:bom:5')
  api project(':lib:core'), files('C:x')
  if (ci) { add('testRuntimeOnly', 'g:e') }
  constraints { api 'g:f:6' }
}
println """dependencies { api 'no:no' \${"}"} """
subprojects { dependencies { api 'g:sub' } }`);
  expect(listed(build)).toEqual([
    "dependencies api g:a:1",
    "dependencies api g:b:2",
    "dependencies runtimeOnly g:c:1",
    "dependencies api g:d:4",
    "dependencyManagement api g:bom:5",
    "dependencies testRuntimeOnly g:e:",
    "dependencyManagement api g:f:6",
    "dependencies api g:sub:",
  ]);
  expect([build.isDependencyPresent("g", "sub"), build.dependencyScope("g", "e")]).toEqual([false, "test"]);
  expect(() => build.removeDependency("g", "a")).toThrow(
    "build.gradle:6: a is declared together with others",
  );
});

test.each([
  ["an old build", OLD, OLD.replace("// {\n", "$&\tcompile('g:a:1')\n")],
  [
    "double quotes",
    'dependencies {\n  api "x:y"\n}',
    'dependencies {\n  api "x:y"\n  implementation "g:a:1"\n}',
  ],
  [
    "maps",
    "dependencies { compile group: 'x', name: 'y' }",
    "dependencies { compile group: 'x', name: 'y'; compile group: 'g', name: 'a', version: '1' }",
  ],
  ["an empty block", "dependencies {}\n", "dependencies {\n    implementation 'g:a:1'\n}\n"],
  [
    "no block",
    "plugins {\n  id 'java'\n}\n",
    "plugins {\n  id 'java'\n}\n\ndependencies {\n  implementation 'g:a:1'\n}\n",
  ],
  ["no version", "dependencies { api 'g:a@aar' }", "dependencies { api 'g:a:1@aar' }"],
  [
    "a map without a version",
    "dependencies { api(group: 'g', name: 'a') }",
    "dependencies { api(group: 'g', name: 'a', version: '1') }",
  ],
])("a dependency fits %s", (_, before, after) => {
  expect(groovy.edited(before, (build) => build.addOrReplaceDependencyOfVersion("g", "a", "1"))).toBe(after);
});

test("a scope replaces a scope, and a processor stands beside it", () => {
  const after = groovy.edited("dependencies {\n  api 'g:a'\n}", (build) => {
    build.addOrReplaceDependency("g", "a", "provided");
    build.addOrReplaceDependency("g", "a", "annotationProcessor");
  });
  expect(after).toBe("dependencies {\n  compileOnly 'g:a'\n  annotationProcessor 'g:a'\n}");
});

const importBom = (build) => build.importBom("g", "bom", "7", "cloudVersion");

test("a BOM goes through Spring's plugin where that is used", () => {
  expect(groovy.edited(OLD, importBom)).toBe(
    `${OLD.replace("// Lib", "ext {\n\tcloudVersion = '7'\n}\n\n$&")}
dependencyManagement {
\timports {
\t\tmavenBom "g:bom:\${cloudVersion}"
\t}
}
`,
  );
});

test("a BOM is otherwise a platform", () => {
  expect(kotlin.edited(KOTLIN, importBom)).toBe(
    KOTLIN.replace(
      "dependencies {\n",
      `extra["cloudVersion"] = "7"\n\n$&  implementation(platform("g:bom:\${property("cloudVersion")}"))\n`,
    ),
  );
});

test.each([
  ["ext {\n  set('a', \"1\")\n}", "ext {\n  set('a', \"1\")\n  set('b', \"2\")\n}"],
  ['ext.a = "1"\n', 'ext.a = "1"\next.b = "2"\n'],
  ["ext.a = \"1\"\ndependencies { api 'g:a' }", 'ext.a = "1"\next.b = "2"\ndependencies { api \'g:a\' }'],
  ["ext['b'] = '1'", "ext['b'] = '2'"],
])("a property is set beside %j", (before, after) => {
  expect(groovy.edited(before, (build) => build.addOrReplaceProperty("b", "2"))).toBe(after);
});

test("a version is set where its property is defined", () => {
  const script = 'val v: String by project\ndependencies { api("g:a:$v") }';
  const upgrade = (build) => build.setDependencyVersion("g", "a", "2");
  expect(kotlin.changes(script, upgrade, { "gradle.properties": "v=1\n" })).toEqual({
    "gradle.properties": "v=2\n",
  });
  expect(() => upgrade(kotlin.open(script))).toThrow('app/build.gradle.kts:2: This version comes from "v"');
});

test("the code around a version stays as it is written", () => {
  const script = `ext.v = [scala: '3']\ndependencies { api "g:a_$v.scala:1:\${os.name()}" }`;
  expect(groovy.edited(script, (build) => build.setDependencyVersion("g", "a_3", "2"))).toBe(
    script.replace(":1:", ":2:"),
  );
});

describe("a version catalog", () => {
  const catalog = `[versions]
web = "1" # "old"
[libraries]
web-core = { module = "g:web", version.ref = "web" }
db = { group = "g", name = "db" }
log = "g:log:3"
[bundles]
rest = [
  "db", "log",
]
[plugins]
boot = { id = "org.boot", version = "4" }
`;
  const others = { "gradle/libs.versions.toml": catalog };
  const script =
    "plugins { alias(libs.plugins.boot) }\ndependencies {\n  api(libs.web.core)\n  api(libs.bundles.rest)\n}";

  test("is read", () => {
    const build = kotlin.open(script, others);
    expect(listed(build)).toEqual([
      "dependencies api g:web:1",
      "dependencies api g:db:",
      "dependencies api g:log:3",
    ]);
    expect(build.pluginVersion("org.boot")).toBe("4");
  });

  test("takes the new version, and nothing is declared twice", () => {
    expect(
      kotlin.changes(script, (build) => build.addOrReplaceDependencyOfVersion("g", "web", "2"), others),
    ).toEqual({
      "gradle/libs.versions.toml": catalog.replace('"1"', '"2"'),
    });
    expect(() => kotlin.open(script).addOrReplaceDependency("g", "web-core")).toThrow(
      "libs.web.core may already be web-core",
    );
  });
});

test.each([
  ["a {\n b {\n}", ':1: This "{" is never closed'],
  ["a {\n b(]\n}", ':2: This "]" closes nothing'],
  ["\na 'b\n'", ":2: This string never ends"],
  ["a\rb\r", ": This script's lines end in CR alone"],
  ["/* a", ":1: This comment never ends"],
  ["(".repeat(9000), ":1: Brackets nest more than 200 deep"],
])("broken script %# is refused", (script, message) => {
  expect(groovy.open(script).isWellFormed).toBe(false);
  expect(() => groovy.open(script).dependencies()).toThrow(`app/build.gradle${message}`);
});

groovy.testResavings(OLD, importBom);

test("removing a new dependency restores the script", () => {
  const lines = fc.constantFrom(
    ...['api("x:a:1") // }', 'testImplementation("x:b");', '/* api("g:new") */', 'api(platform("x:c:1"))'],
    ...[
      'api("x:d") {\n    exclude(group = "y")\n  }',
      'if (ci) { api("x:e") }',
      'api(group = "x", name = "f")',
    ],
  );
  fc.assert(
    fc.property(
      fc.constantFrom(groovy, kotlin),
      fc.array(lines),
      fc.constantFrom("", "test"),
      (dialect, body, scope) => {
        const before = `dependencies {\n${body.map((line) => `  ${line}\n`).join("")}}\n`;
        const build = dialect.open(before);
        build.addOrReplaceDependency("g", "new", scope);
        expect(build.dependencyScope("g", "new")).toBe(scope || "compile");
        build.removeDependency("g", "new");
        expect(build.content).toBe(before);
      },
    ),
    SEEDED,
  );
});

test("any value stays text", () => {
  const values = fc.array(fc.constantFrom(..."a'\"\\$\n{}é", `\${run()}`)).map((parts) => parts.join(""));
  fc.assert(
    fc.property(fc.constantFrom(groovy, kotlin), values, (dialect, value) => {
      const after = dialect.edited("", (build) => build.addOrReplaceProperty("v", value));
      expect(dialect.open(after).property("v")).toBe(value);
    }),
    SEEDED,
  );
});
