import fc from "fast-check";
import { openProject, select } from "../../../support/nodes.ts";
import { SEEDED } from "../../../support/projects.ts";
import { typedFile } from "../../../support/typed-files.ts";

const { open, edited, changes, testResavings } = typedFile("EveryPom", "app/pom.xml");

const ids = (name) => `<groupId>org.${name}</groupId><artifactId>${name}</artifactId>`;
const dependency = (name, more = "") => `<dependency>${ids(name)}${more}</dependency>`;
const withDependencies = (...all) => `<project><dependencies>${all.join("")}</dependencies></project>`;

const SHOP = `<?xml version="1.0"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <artifactId>shop</artifactId>
  <version>1.0</version>

  <properties>
    <web.version>5.1</web.version> <!-- café -->
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.web</groupId>
      <artifactId>web</artifactId>
      <version>\${web.version}</version>
    </dependency>
    <!-- Tests -->
    <dependency>
      <groupId>junit</groupId>
      <artifactId>junit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

</project>
`;

test("Pom is the root's, and EveryPom each one", () => {
  const project = openProject({ "pom.xml": SHOP, "app/pom.xml": SHOP, "app/other.xml": SHOP });
  const paths = (expression) => select(project, expression).map(({ path }) => path);
  expect(paths("/Pom()")).toEqual(["pom.xml"]);
  expect(paths("/app/pom()")).toEqual(["app/pom.xml"]);
  expect(paths("/app/File()/Pom()")).toEqual(["app/pom.xml"]);
  expect(paths("/EveryPom()[.artifactId()='shop']")).toEqual(["app/pom.xml", "pom.xml"]);
});

test("a new dependency goes before the tests and their comment", () => {
  expect(edited(SHOP, (pom) => pom.addOrReplaceDependencyOfVersion("org.db", "db", "2"))).toBe(
    SHOP.replace(
      "    <!-- Tests",
      `    <dependency>
      <groupId>org.db</groupId>
      <artifactId>db</artifactId>
      <version>2</version>
    </dependency>
    <!-- Tests`,
    ),
  );
});

test("a new dependency follows its group, and a test comes last", () => {
  const pom = open(
    withDependencies(dependency("a"), dependency("b"), dependency("t", "<scope>test</scope>")),
  );
  pom.addOrReplaceDependency("org.a", "a-more", "test");
  pom.addOrReplaceDependency("org.a", "a-extra");
  expect(pom.dependencies().map(({ artifactId }) => artifactId)).toEqual([
    "a",
    "a-extra",
    "b",
    "t",
    "a-more",
  ]);
});

test("a third argument that can be no scope is a version", () => {
  expect(edited(withDependencies(), (pom) => pom.addOrReplaceDependency("org.a", "a", "0.12.0"))).toBe(
    withDependencies(dependency("a", "<version>0.12.0</version>")),
  );
});

test("an update keeps what it is not given", () => {
  const pom = (scope) =>
    withDependencies(dependency("a", `<version>1</version>${scope}<!-- why --><exclusions/>`));
  expect(changes(pom(""), (pom) => pom.addOrReplaceDependency("org.a", "a"))).toEqual({});
  expect(edited(pom(""), (pom) => pom.addOrReplaceDependency("org.a", "a", "test"))).toBe(
    pom("<scope>test</scope>"),
  );
});

test("missing sections are created in Maven's order, spaced like the others", () => {
  expect(edited(SHOP, (pom) => pom.importBom("org.cloud", "bom", "7", "cloud.version"))).toBe(
    SHOP.replace(
      "  </properties>\n",
      `    <cloud.version>7</cloud.version>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.cloud</groupId>
        <artifactId>bom</artifactId>
        <version>\${cloud.version}</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>
`,
    ),
  );
  expect(edited(SHOP, (pom) => pom.setDescription("R&D"))).toBe(
    SHOP.replace("1.0</version>\n", "$&  <description>R&amp;D</description>\n"),
  );
});

describe("sections", () => {
  const a = dependency("a", "<version>1</version>");
  const pom = `<project><dependencyManagement><dependencies>${a}</dependencies></dependencyManagement>
<build><plugins><plugin><artifactId>p</artifactId><dependencies>${a}</dependencies></plugin></plugins></build>
<profiles><profile><id>ci</id><dependencies>${a}</dependencies></profile></profiles></project>`;

  test("are told apart", () => {
    expect(open(pom).isDependencyPresent("org.a", "a")).toBe(false);
    expect(open(pom).isBuildPluginPresent("org.apache.maven.plugins", "p")).toBe(true);
    expect(changes(pom, (pom) => pom.removeDependency("org.a", "a"))).toEqual({});
    expect(open(pom).dependencies()).toMatchObject([
      { section: "dependencyManagement", version: "1", line: 1 },
      { section: "plugins", version: "" },
      { section: "pluginDependencies", profile: "" },
      { section: "dependencies", profile: "ci", line: 3 },
    ]);
  });

  test("all get a new version", () => {
    expect(edited(pom, (pom) => pom.setDependencyVersion("org.a", "a", "22"))).toBe(
      pom.replaceAll(">1<", ">22<"),
    );
    expect(open(SHOP).setDependencyVersion("junit", "junit", "5")).toBe(false);
  });
});

describe("a version held in a property", () => {
  const child = (version) =>
    `<project><parent>${ids("root")}<version>3</version></parent>
<dependencies>${dependency("a", `<version>${version}</version>`)}</dependencies></project>`;
  const parent = (value) => `<project>${ids("root")}<properties><v>${value}</v></properties></project>`;
  const upgrade = (pom) => pom.setDependencyVersion("org.a", "a", "2.Final");

  test("is set in the property", () => {
    expect(edited(SHOP, (pom) => pom.addOrReplaceDependencyVersion("org.web", "web", "6"))).toBe(
      SHOP.replace("5.1", "6"),
    );
  });

  test("is set in a parent in the project", () => {
    expect(changes(child(`\${v}.Final`), upgrade, { "pom.xml": parent("1") })).toEqual({
      "pom.xml": parent("2"),
    });
    expect(open(child("1"), { "pom.xml": parent("1") }).resolve(`\${v}-\${project.version}-\${x}`)).toBe(
      `1-3-\${x}`,
    );
  });

  test.each([
    [`\${elsewhere}`, 'app/pom.xml:2: This version comes from "elsewhere"'],
    [`\${project.version}`, "Use setVersion or setParentVersion"],
    [`\${v}`, "by setting one property"],
  ])("is refused for %s", (version, message) => {
    expect(() => upgrade(open(child(version), { "pom.xml": parent(`\${v}`) }))).toThrow(message);
  });
});

test("a plugin is indented to fit, and keeps the children that are not given", () => {
  const pom = (children) => `<project>
\t<build>
\t\t<plugins>
\t\t\t<plugin>
\t\t\t\t<groupId>org.p</groupId>
\t\t\t\t<artifactId>p</artifactId>
${children}\t\t\t</plugin>
\t\t</plugins>
\t</build>
</project>`;
  const version = "\t\t\t\t<version>1</version>\n";
  const xml = `<plugin>\n        ${ids("p")}\n   <configuration> <skip>true</skip></configuration></plugin>`;
  expect(edited(pom(version), (pom) => pom.addOrReplaceBuildPlugin("org.p", "p", xml))).toBe(
    pom(`${version}\t\t\t\t<configuration>\n\t\t\t\t\t<skip>true</skip>\n\t\t\t\t</configuration>\n`),
  );
});

test("parent, modules, profiles and properties", () => {
  const after = edited("<project><name>\n x\n</name><properties><a>1</a></properties></project>", (pom) => {
    pom.addOrReplaceProfile("ci", "<profile><id>ci</id></profile>");
    pom.addModule("api");
    pom.replaceParent(`<parent>${ids("root")}</parent>`);
    pom.setProjectName("y");
    pom.removeProperty("a");
  });
  expect(after).toBe(
    `<project><parent>${ids("root")}</parent><name>\n y\n</name><modules><module>api</module></modules>` +
      "<properties></properties><profiles><profile><id>ci</id></profile></profiles></project>",
  );
});

test("mistakes are named", () => {
  expect(() => open("<html/>").version()).toThrow("app/pom.xml:1: This is not a Maven POM");
  expect(() => open(SHOP).setParentVersion("1")).toThrow("no <parent>");
  expect(() => open(SHOP).addOrReplaceProperty("a b", "1")).toThrow('"a b" cannot name an XML element');
  expect(() => open(SHOP).addOrReplaceBuildPlugin("g", "a", "<dependency/>")).toThrow("not a <plugin>");
});

testResavings(SHOP, (pom) => pom.importBom("org.cloud", "bom", "7", "cloud.version"));

test("removing a new dependency restores the POM, whatever its layout", () => {
  const scopes = fc.constantFrom("", "test", "runtime");
  const layouts = fc.record({
    unit: fc.constantFrom("\t", "  ", "    "),
    gap: fc.constantFrom("\n", "\n\n"),
  });
  fc.assert(
    fc.property(fc.array(scopes, { minLength: 1 }), scopes, layouts, (existing, scope, { unit, gap }) => {
      const blocks = existing.map(
        (scope, index) => `>><dependency>\n>>>${ids(`d${index}`)}<scope>${scope}</scope>\n>></dependency>`,
      );
      const before =
        `<project>\n><dependencies>\n${blocks.join(gap)}\n></dependencies>\n</project>\n`.replace(
          /^>+/gm,
          (marks) => unit.repeat(marks.length),
        );
      const pom = open(before);
      pom.addOrReplaceDependency("org.new", "new", scope);
      expect(pom.content).toContain(`\n${unit.repeat(3)}<artifactId>new</artifactId>\n`);
      pom.removeDependency("org.new", "new");
      expect(pom.content).toBe(before);
    }),
    SEEDED,
  );
});
