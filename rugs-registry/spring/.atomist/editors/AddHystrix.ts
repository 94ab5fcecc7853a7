import type { JavaType, Project } from "@atomist/rug/model/Core";
import { Editor, Parameter, Tags } from "@atomist/rug/operations/Decorators";
import type { EditProject } from "@atomist/rug/operations/ProjectEditor";
import { Application, MODULE_PARAMETER } from "./boot/Application";
import { addCloudStarter, cloudRelease, commandFor } from "./boot/SpringCloud";

const BEFORE_EDGWARE = /^[A-D]/;
/** The other two include the first. */
const ENABLING = ["EnableCircuitBreaker", "EnableHystrix", "SpringCloudApplication"];

@Editor("AddHystrix", "Add Hystrix circuit breakers to an application on Spring Boot 1.5 to 2.3")
@Tags("spring", "spring-boot", "spring-cloud", "hystrix", "circuit-breaker")
export class AddHystrix implements EditProject {
  @Parameter(MODULE_PARAMETER)
  module?: string;

  edit(project: Project): void {
    const application = Application.find(project, this.module);
    if (application.boot.isAtLeast(2, 4)) {
      project.decline(
        `This application is on Spring Boot ${application.boot.text}, and Spring Cloud has had no Hystrix since Boot 2.4. For its successor, run ${commandFor("AddResilience4j", application)}.`,
      );
    }
    addCloudStarter(application, starterFor(application), "so that calls can be guarded by circuit breakers");
    enableCircuitBreakers(application);
  }
}

function starterFor(application: Application): string {
  return (
    application.dependencyLike(/^spring-cloud-starter-(netflix-)?hystrix$/) ??
    (BEFORE_EDGWARE.test(cloudRelease(application))
      ? "spring-cloud-starter-hystrix"
      : "spring-cloud-starter-netflix-hystrix")
  );
}

function enableCircuitBreakers(application: Application): void {
  const { project } = application;
  const main = application.mainClass();
  const name = main.applicationClassSimpleName();
  const file = project.findFile(main.applicationClassPath());
  const types = project.context.pathExpressionEngine.children<JavaType>(file, "JavaType");
  if (types.some((type) => ENABLING.some((annotation) => type.hasAnnotation(annotation)))) return;
  main.annotateBootApplication("org.springframework.cloud.client.circuitbreaker", "EnableCircuitBreaker");
  project.describeChange(
    `Put \`@EnableCircuitBreaker\` on \`${name}\`. To guard a bean's method, annotate it with \`@HystrixCommand(fallbackMethod = "…")\`.`,
  );
}

export const addHystrix = new AddHystrix();
