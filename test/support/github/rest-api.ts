import { RESPONSE_ALREADY_SENT } from "@hono/node-server/utils/response";
import { Hono } from "hono";
import { ApiError } from "./api-error.ts";
import { authorize } from "./authorize.ts";
import { completeResponse, operationNamed, requestProblems } from "./openapi.ts";
import { ROUTES } from "./routes/index.ts";

export function restApi(github) {
  const api = new Hono().basePath("/api/v3");
  for (const [id, route] of Object.entries(ROUTES)) {
    const operation = operationNamed(id);
    api.on(operation.method, operation.path.replace(/\{(\w+)\}/g, ":$1"), async ({ req, env }) => {
      // A client that is killed may leave its request unfinished.
      const text = await req.text().catch(() => undefined);
      if (text === undefined) return new Response(null, { status: 400 });
      const call = {
        operation: id,
        url: req.url,
        params: req.param(),
        query: req.query(),
        body: JSON.parse(text || "{}"),
        credential: req.header("authorization")?.split(" ")[1],
      };
      github.calls.push(call);
      const fault = github.takeFault(id);
      fault?.before?.();
      const { headers, message } = github.rateLimits.spend(github.tokens.get(call.credential), operation);
      if (message) return Response.json({ message }, { status: 403, headers });
      if (fault?.cutsAnswer) return cutInHalf(answer(github, operation, route, call), env.outgoing);
      if (!fault?.status) return withHeaders(await answer(github, operation, route, call), headers);
      if (fault.afterEffect) answer(github, operation, route, call);
      if (fault.hangsUp) env.outgoing.destroy();
      return Response.json({ message: fault.message ?? "Server Error", errors: fault.errors }, fault);
    });
  }
  api.notFound(({ req }) => violation(github, `${req.method} ${req.path} has no route`));
  api.onError((error) => violation(github, error.stack));
  return api;
}

function answer(github, operation, route, call) {
  const problems = requestProblems(operation, call);
  if (problems.length > 0) return violation(github, `${call.operation}: ${problems.join("; ")}`);
  try {
    const repository = github.repositories.get(`${call.params.owner}/${call.params.repo}`);
    const login = authorize(github, call.credential, route.needs, repository);
    const status = route.status ?? 200;
    const result = route.handle({ ...call, github, repository, login });
    const { page, headers } = paginate(result, call);
    const body = route.list ? { total_count: result.length, [route.list]: page } : page;
    const response = completeResponse(operation, status, body);
    if (response.problems.length > 0) return violation(github, `${call.operation}: ${response.problems}`);
    if (status === 204) return new Response(null, { status });
    return Response.json(response.body, { status, headers });
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    return Response.json({ message: error.message, errors: error.errors }, { status: error.status });
  }
}

async function cutInHalf(response, outgoing) {
  const text = await response.text();
  outgoing.writeHead(response.status, Object.fromEntries(response.headers));
  outgoing.write(text.slice(0, text.length / 2), () => outgoing.destroy());
  return RESPONSE_ALREADY_SENT;
}

function withHeaders(response, headers = {}) {
  for (const [name, value] of Object.entries(headers)) response.headers.set(name, value);
  return response;
}

function paginate(result, { url, query }) {
  if (!Array.isArray(result)) return { page: result };
  const size = Math.min(Number(query.per_page ?? 30), 100);
  const number = Number(query.page ?? 1);
  const next = new URL(url);
  next.searchParams.set("page", String(number + 1));
  return {
    page: result.slice((number - 1) * size, number * size),
    headers: number * size < result.length ? { link: `<${next}>; rel="next"` } : {},
  };
}

function violation(github, message) {
  github.violations.push(message);
  return Response.json({ message }, { status: 422 });
}
