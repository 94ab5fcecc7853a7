import { suppliedBySdk } from "../../internal/metadata";
import { Parameter, ResponseHandler } from "../../rug/operations/Decorators";
import {
  CommandPlan,
  type HandleResponse,
  type Respondable,
  type Response,
} from "../../rug/operations/Handlers";
import { renderError, renderSuccess } from "./messages/MessageRendering";

// Importing this module is enough to make both handlers part of an archive.

@suppliedBySdk
@ResponseHandler("GenericErrorHandler", "Replies with why an instruction failed")
export class GenericErrorHandler implements HandleResponse<unknown> {
  @Parameter({ pattern: "@any", required: false, description: "What to say before the reason" })
  msg?: string;

  @Parameter({ pattern: "@any", required: false, description: "The run's id" })
  corrid?: string;

  handle({ msg, body }: Response<unknown>): CommandPlan {
    const parts = [this.msg?.trim(), msg, body !== msg && body && `(${body})`].filter(Boolean);
    return CommandPlan.ofMessage(renderError(parts.join(" ") || "That did not work.", this.corrid));
  }
}

@suppliedBySdk
@ResponseHandler("GenericSuccessHandler", "Replies that an instruction worked")
export class GenericSuccessHandler implements HandleResponse<unknown> {
  @Parameter({ pattern: "@any", description: "What to say" })
  msg = "";

  handle(): CommandPlan {
    return CommandPlan.ofMessage(renderSuccess(this.msg));
  }
}

/** Makes a failure of the step reply with its reason. `parameters` may hold `msg` and `corrid`. */
export function handleErrors<Step extends Respondable<any>>(step: Step, parameters?: object): Step {
  return Object.assign(step, { onError: { kind: "respond", name: "GenericErrorHandler", parameters } });
}

export function handleSuccess<Step extends Respondable<any>>(step: Step, msg: string): Step {
  return Object.assign(step, {
    onSuccess: { kind: "respond", name: "GenericSuccessHandler", parameters: { msg } },
  });
}

/** Both `handleSuccess` and `handleErrors`. */
export function wrap<Step extends Respondable<any>>(step: Step, msg: string, parameters?: object): Step {
  return handleErrors(handleSuccess(step, msg), parameters);
}
