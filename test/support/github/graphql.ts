import { Hono } from "hono";
import { authorize } from "./authorize.ts";

/** Only the mutation that REST has no call for. */
export function graphqlApi(github) {
  return new Hono().post("/api/graphql", async ({ req }) => {
    const { query, variables } = await req.json();
    const [, id, number] = variables.id.split("_");
    const repository = [...github.repositories.values()].find((known) => known.id === Number(id));
    authorize(github, req.header("authorization").split(" ")[1], "pull_requests:write", repository);
    if (query.includes("convertPullRequestToDraft")) repository.issue(number).draft = true;
    else github.violations.push(`No such mutation: ${query}`);
    return Response.json({ data: {} });
  });
}
