import type { Project } from "@atomist/rug/model/Core";
import { Editor, Parameter, Tags } from "@atomist/rug/operations/Decorators";
import type { EditProject } from "@atomist/rug/operations/ProjectEditor";
import { Application, MODULE_PARAMETER } from "./boot/Application";
import { addCloudStarter, commandFor } from "./boot/SpringCloud";

const BLOCKING = "spring-cloud-starter-circuitbreaker-resilience4j";
const REACTIVE = "spring-cloud-starter-circuitbreaker-reactor-resilience4j";

@Editor("AddResilience4j", "Add Resilience4j circuit breakers to an application on Spring Boot 2.2 or later")
@Tags("spring", "spring-boot", "spring-cloud", "resilience4j", "circuit-breaker")
export class AddResilience4j implements EditProject {
  @Parameter(MODULE_PARAMETER)
  module?: string;

  edit(project: Project): void {
    const application = Application.find(project, this.module);
    if (!application.boot.isAtLeast(2, 2)) {
      project.decline(
        `This application is on Spring Boot ${application.boot.text}, and Spring Cloud supports Resilience4j from Boot 2.2. Upgrade, or run ${commandFor("AddHystrix", application)}.`,
      );
    }
    const starter = starterFor(application);
    const factory = starter === REACTIVE ? "ReactiveCircuitBreakerFactory" : "CircuitBreakerFactory";
    addCloudStarter(
      application,
      starter,
      `so that a bean can inject a \`${factory}\` and guard a call with \`create("name").run(call, fallback)\``,
    );
  }
}

function starterFor(application: Application): string {
  const present = application.dependencyLike(/^spring-cloud-starter-circuitbreaker-(reactor-)?resilience4j$/);
  if (present) return present;
  // With both starters Spring Boot runs a servlet application, which has WebFlux only for its client.
  const isServlet = application.dependencyLike(/^spring-boot-starter-web(mvc)?$/);
  return !isServlet && application.dependencyLike(/^spring-boot-starter-webflux$/) ? REACTIVE : BLOCKING;
}

export const addResilience4j = new AddResilience4j();
