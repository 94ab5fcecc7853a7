import type { Application } from "../boot/Application";
import type { Setting } from "../boot/Settings";

/** What differs in the use of Neo4j from one version of Spring Boot to the next. */
export interface Stack {
  /** Until Boot 2.4, Spring Data Neo4j was built on the OGM library, with other annotations and settings. */
  ogm: boolean;
  junit4: boolean;
  /** Boot 4 split its auto-configuration into modules, each with a package of its own. */
  modular: boolean;
  testStarter: string;
  /** A server that this version's driver can talk to. */
  image: string;
  settings: Setting[];
}

const URI = "${NEO4J_URI:bolt://localhost:7687}";
const USERNAME = "${NEO4J_USERNAME:neo4j}";
const PASSWORD = "${NEO4J_PASSWORD:}";

const SETTINGS: Setting[] = [
  ["spring.neo4j.uri", URI],
  ["spring.neo4j.authentication.username", USERNAME],
  ["spring.neo4j.authentication.password", PASSWORD],
];

const OGM_SETTINGS: Setting[] = [
  ["spring.data.neo4j.uri", URI],
  ["spring.data.neo4j.username", USERNAME],
  ["spring.data.neo4j.password", PASSWORD],
  // Otherwise every web request opens a session.
  ["spring.data.neo4j.open-in-view", false],
];

export function stackFor({ boot, project }: Application): Stack {
  if (!boot.isAtLeast(2) || boot.isAtLeast(5)) {
    project.decline(`The sample code fits Spring Boot 2, 3 and 4, and this application is on ${boot.text}.`);
  }
  const ogm = !boot.isAtLeast(2, 4);
  const modular = boot.isAtLeast(4);
  return {
    ogm,
    modular,
    junit4: !boot.isAtLeast(2, 2),
    testStarter: modular ? "spring-boot-starter-data-neo4j-test" : "spring-boot-starter-test",
    image: ogm ? "neo4j:3.5" : boot.isAtLeast(3) ? "neo4j:5" : "neo4j:4.4",
    settings: ogm ? OGM_SETTINGS : SETTINGS,
  };
}
