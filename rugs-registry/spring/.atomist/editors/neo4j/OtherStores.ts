// Spring Boot creates one transaction manager, and Neo4j's comes first. Added blindly, the starter would take
// the transactions away from the database that the application has, and nothing would fail to compile.
import type { File } from "@atomist/rug/model/Core";
import type { Application } from "../boot/Application";
import { folderOf } from "../boot/Paths";
import type { Stack } from "./Stack";

const JPA = /^spring-(boot-starter-)?data-jpa$/;
const RELATIONAL = /^(spring-(boot-starter-)?(data-)?(jdbc|jooq|batch|orm)|mybatis.*|hibernate-core)$/;
const OWN_TRANSACTIONS = /r2dbc|jta|atomikos|narayana/;
const OTHER_STORE = /^spring-(boot-starter-)?data-(?!jpa|rest|commons)(?!.*-test$)/;
const RELATIONAL_IMPORT = String.raw`import\s+(\w+\.persistence|org\.springframework\.(jdbc|orm|data\.jpa))\.`;
const BUILD_FILE = /^(pom\.xml|build\.gradle(\.kts)?)$/;

/** Declines unless the application has no store that Neo4j would disturb, or has JPA as Boot sets it up. */
export function checkOtherStores(application: Application, stack: Stack): { usesJpa: boolean } {
  const sources = application.filesUnder("src/main").filter(({ name }) => /\.(java|kt)$/.test(name));
  const usesJpa = application.dependencyLike(JPA) !== undefined;
  const obstacle =
    ownTransactions(application, sources) ??
    (usesJpa ? obstacleBesideJpa(application, stack) : obstacleWithoutJpa(application, sources));
  if (obstacle) {
    application.project.decline(
      `Neo4j could take over the transactions or repositories of the application's other store, and this editor cannot be sure to keep them apart: ${obstacle}.`,
    );
  }
  return { usesJpa };
}

function ownTransactions(application: Application, sources: File[]): string | undefined {
  const dependency = application.dependencyLike(OWN_TRANSACTIONS);
  if (dependency) return `it depends on \`${dependency}\``;
  const declaring = sources.find((file) => file.containsMatch(String.raw`TransactionManager\s*\(`));
  return declaring && `\`${declaring.path}\` sets up a transaction manager`;
}

function obstacleBesideJpa(application: Application, { ogm }: Stack): string | undefined {
  if (ogm) return "it uses JPA on a Spring Boot before 2.4";
  const main = application.project.findFile(application.mainClass().applicationClassPath());
  if (main.containsMatch("scanBasePackage|@ComponentScan")) {
    return `\`${main.name}\` chooses the packages to scan, and might miss the new configuration`;
  }
  return undefined;
}

function obstacleWithoutJpa(application: Application, sources: File[]): string | undefined {
  const relational = application.dependencyLike(RELATIONAL);
  if (relational) return `it depends on \`${relational}\``;
  const user = sources.find((file) => file.containsMatch(RELATIONAL_IMPORT));
  if (user) return `\`${user.path}\` uses a database that the build does not show`;
  const store = application.dependencyLike(OTHER_STORE);
  // With two stores, Spring Data drops a repository that does not show which of them it belongs to.
  const neutral =
    store &&
    sources.find((file) => file.containsMatch(String.raw`data\.repository\.(reactive\.)?\w*Repository\b`));
  if (neutral) return `\`${neutral.path}\` has a repository that is not tied to \`${store}\``;
  const library = libraryBuilds(application).find((file) => file.containsMatch("-(jpa|jdbc|jooq|r2dbc)\\b"));
  return library && `a database may come in through \`${library.path}\``;
}

/** The builds of the modules that are not applications, any of which this one may depend on. */
function libraryBuilds({ project, folder, others }: Application): File[] {
  return project.files.filter(
    ({ name, path }) => BUILD_FILE.test(name) && ![folder, ...others].includes(folderOf(path)),
  );
}
