import { ResponseHandler } from "@atomist/rug/operations/Decorators";
import { type HandleResponse, type Response, ResponseMessage } from "@atomist/rug/operations/Handlers";

@ResponseHandler("ExplainFailure", "Reply with the reason that a function failed")
export class ExplainFailure implements HandleResponse<string> {
  handle({ msg }: Response<string>): ResponseMessage {
    return new ResponseMessage(msg ?? "That failed, and GitHub gave no reason.");
  }
}

export const explainFailure = new ExplainFailure();
