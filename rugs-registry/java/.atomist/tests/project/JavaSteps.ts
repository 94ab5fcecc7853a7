import { Given } from "@atomist/rug/test/project/Core";

Given("a class ([\\w.]+)\\.(\\w+)", (project, _world, pkg: string, name: string) => {
  project.addFile(
    `src/main/java/${pkg.replaceAll(".", "/")}/${name}.java`,
    `package ${pkg};\n\npublic class ${name} {}\n`,
  );
});

Given("a POM that depends on (\\S+)", (project, _world, coordinates: string) => {
  const [group, artifact, version] = coordinates.split(":");
  project.addFile(
    "pom.xml",
    `<project>
  <dependencies>
    <dependency>
      <groupId>${group}</groupId>
      <artifactId>${artifact}</artifactId>${version ? `\n      <version>${version}</version>` : ""}
    </dependency>
  </dependencies>
</project>
`,
  );
});
