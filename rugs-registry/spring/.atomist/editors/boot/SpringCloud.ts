import { type Application, moduleArgument, namesOf } from "./Application";

const CLOUD_GROUP = "org.springframework.cloud";
const BOM = { group: CLOUD_GROUP, artifact: "spring-cloud-dependencies" };

/** The release of Spring Cloud for each line of Spring Boot. Most refuse to start on any other. */
const RELEASES: Record<string, string> = {
  "1.5": "Edgware.SR6",
  "2.0": "Finchley.SR4",
  "2.1": "Greenwich.SR6",
  "2.2": "Hoxton.SR12",
  "2.3": "Hoxton.SR12",
  "2.4": "2020.0.6",
  "2.5": "2020.0.6",
  "2.6": "2021.0.9",
  "2.7": "2021.0.9",
  "3.0": "2022.0.5",
  "3.1": "2022.0.5",
  "3.2": "2023.0.6",
  "3.3": "2023.0.6",
  "3.4": "2024.0.3",
  "3.5": "2025.0.3",
  "4.0": "2025.1.2",
  "4.1": "2025.1.2",
};

/** The release that the application imports already, else the one that fits it. Empty if it cannot be read. */
export function cloudRelease(application: Application): string {
  const { builds, boot, project } = application;
  return (
    builds.map((build) => build.cloudRelease()).find((version) => version !== undefined) ??
    RELEASES[boot.line] ??
    project.decline(
      `No release of Spring Cloud is known to fit Spring Boot ${boot.text}. Import \`${BOM.artifact}\` yourself, then ask again.`,
    )
  );
}

/** Adds a starter to the builds that lack it, with the BOM that gives it its version. */
export function addCloudStarter(application: Application, artifact: string, purpose: string): void {
  const { project, boot } = application;
  const release = cloudRelease(application);
  const changed = application.addDependency({ group: CLOUD_GROUP, artifact });
  if (changed.length === 0) return;
  project.describeChange(`Added \`${artifact}\` to ${namesOf(changed)}, ${purpose}.`);

  const withoutBom = changed.filter((build) => build.cloudRelease() === undefined);
  if (withoutBom.length === 0) {
    project.describeChange(
      "The starter takes its version from the Spring Cloud BOM that is imported already.",
    );
    return;
  }
  if (release === "")
    project.decline(`Only one build imports \`${BOM.artifact}\`, and its version cannot be read.`);
  for (const build of withoutBom) build.importCloudBom(BOM, release);
  project.describeChange(
    `Imported the Spring Cloud ${release} BOM, which gives the starter a version that fits Spring Boot ${boot.text}.`,
  );
}

/** The comment that runs another editor on the same application. */
export function commandFor(editor: string, { folder, others }: Application): string {
  return `\`/rug edit ${editor}${others.length > 0 ? ` ${moduleArgument(folder)}` : ""}\``;
}
