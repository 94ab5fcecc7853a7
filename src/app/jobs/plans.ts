import type { GitHubEvent } from "../../automation/events/admit.ts";
import { handleEvent } from "../../automation/events/handle-event.ts";
import { deliver, type Envelope } from "../../automation/messages/deliver.ts";
import { MESSAGE_JOB } from "../../automation/messages/send.ts";
import { carryOut, giveUpOn } from "../../automation/plans/carry-out.ts";
import { Home } from "../../automation/plans/home.ts";
import { PLAN_JOB, type PlanRequest } from "../../automation/plans/request.ts";
import { isLasting } from "../../delivery/faults.ts";
import { permissionOf } from "../../delivery/github/repository.ts";
import type { JobKind } from "./job-kind.ts";

export const eventJob: JobKind<GitHubEvent> = {
  name: "event",
  run: (job, services) => handleEvent(services, job),
  giveUp: ({ key }, { store }) => store.runs.giveUp(key),
};

/** An action that was clicked, or a command that goes on after its requester has signed in. */
export const planJobKind: JobKind<PlanRequest> = {
  name: PLAN_JOB,
  async run({ payload, attempt }, services) {
    const { installationId, repository, requester = "" } = payload.cause;
    const home = await Home.open(services, installationId, repository);
    // A sign-in link lasts a day, and the right may not have.
    if ((await permissionOf(home.target.access, requester)) !== "write") return;
    await carryOut(services, home, payload, attempt > 1);
  },
  giveUp: ({ payload }, services) => giveUpOn(services, payload),
};

/** A message whose destination could not be reached when its plan ran. */
export const messageJob: JobKind<Envelope> = {
  name: MESSAGE_JOB,
  async run({ payload }, services) {
    await deliver(services, payload, true).catch((err: unknown) => {
      if (!isLasting(err)) throw err;
      services.log.warn({ err }, "A message was refused");
    });
  },
};
