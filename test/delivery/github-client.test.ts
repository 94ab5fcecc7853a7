import { createClient, isRefusal } from "../../src/delivery/github/client.ts";
import { permissionOf } from "../../src/delivery/github/repository.ts";
import { useNock } from "../support/nock.ts";

const host = { webUrl: "http://127.0.0.1", apiUrl: "http://127.0.0.1/api/v3" };
const github = createClient(host, "token");
const access = { github, repository: { owner: "acme", name: "shop" } };
const askedAboutVisitor = () => nock(host.apiUrl).get("/repos/acme/shop/collaborators/visitor/permission");

const nock = useNock();

test.each([
  [200, { permission: "admin" }, "write"],
  [200, { permission: "read", role_name: "triage" }, "read"],
  [200, { permission: "none" }, "none"],
  [404, { message: "visitor is not a user" }, "none"],
])("a %i with %j is the permission %s", async (status, body, permission) => {
  askedAboutVisitor().reply(status, body);
  expect(await permissionOf(access, "visitor")).toBe(permission);
});

test.each([
  [403, "Resource not accessible by integration", true],
  [401, "Bad credentials", false],
])("a %i saying %j is sent once, and is a refusal: %s", async (status, message, expected) => {
  askedAboutVisitor().reply(status, { message });
  const error = await permissionOf(access, "visitor").catch((thrown) => thrown);
  expect([error.status, isRefusal(error)]).toEqual([status, expected]);
});

test("after a 502, a read is sent once more and a write is not", async () => {
  askedAboutVisitor().reply(502);
  askedAboutVisitor().reply(200, { permission: "write" });
  expect(await permissionOf(access, "visitor")).toBe("write");

  askedAboutVisitor().twice().reply(502);
  await expect(permissionOf(access, "visitor")).rejects.toMatchObject({ status: 502 });

  nock(host.apiUrl).post("/comments").reply(502);
  await expect(github.request("POST /comments")).rejects.toMatchObject({ status: 502 });
});
