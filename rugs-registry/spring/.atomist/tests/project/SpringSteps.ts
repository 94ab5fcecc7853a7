import type { Project } from "@atomist/rug/model/Core";
import { Given, rugAssert, Then, When } from "@atomist/rug/test/project/Core";

const APPLICATION = `package com.acme.shop;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

@SpringBootApplication
public class ShopApplication {

  public static void main(String[] args) {
    SpringApplication.run(ShopApplication.class, args);
  }
}
`;

Given("an application class(?: in (\\S+))?", (project, _world, folder?: string) => addClass(project, folder));

Given(
  "a Maven application on Boot (\\S+)(?: in (\\S+))?(?: with (.+))?",
  (project, _world, version: string, folder?: string, starters?: string) => {
    addClass(project, folder);
    project.addFile(`${folder ? `${folder}/` : ""}pom.xml`, pom(version, (starters ?? "web").split(", ")));
  },
);

When(
  "NewSpringBootService creates (\\S+) in the group (\\S+)",
  (_project, world, name: string, groupId: string) => {
    world.generateWith(world.generator("NewSpringBootService"), name, { groupId });
  },
);

Then("(\\S+) has the lines:", (project, _world, path: string, lines: string) => {
  const content = project.findFile(path)?.content ?? "";
  const unindented = (text: string): string => `\n${text.replace(/^[ \t]+/gm, "")}\n`;
  rugAssert(() => unindented(content).includes(unindented(lines)), `${path} is:\n${content}`);
});

Then("no file mentions (.+)", (project, _world, text: string) => {
  const mentioning = project.files.find((file) => file.path.includes(text) || file.contains(text));
  rugAssert(() => !mentioning, `${mentioning?.path} does.`);
});

function addClass(project: Project, folder?: string): void {
  project.addFile(
    `${folder ? `${folder}/` : ""}src/main/java/com/acme/shop/ShopApplication.java`,
    APPLICATION,
  );
}

function pom(version: string, starters: string[]): string {
  const dependencies = starters.map(
    (starter) => `
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-${starter}</artifactId>
    </dependency>`,
  );
  return `<project>
  <parent>
    <groupId>org.springframework.boot</groupId>
    <artifactId>spring-boot-starter-parent</artifactId>
    <version>${version}</version>
  </parent>
  <artifactId>shop</artifactId>

  <properties>
    <java.version>17</java.version>
  </properties>

  <dependencies>${dependencies.join("")}
  </dependencies>
</project>
`;
}
