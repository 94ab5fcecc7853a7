import { compress, writeTar } from "../../src/registry/package/tar.ts";
import { GREETING_EDITOR, GREETING_PROJECT } from "./greeting-archive.ts";

/** The greeting archive as `group:artifact@version`. Its editor ends the greeting with `mark`. */
export function greetingArchive(name, { mark = "", dependencies = [], files = {} } = {}) {
  const [group, artifact, version] = name.split(/[:@]/);
  return {
    ...GREETING_PROJECT,
    ".atomist/manifest.yml": JSON.stringify({ group, artifact, version, dependencies }),
    ".atomist/editors/AddGreeting.ts": GREETING_EDITOR.replace('"\\n"', `"${mark}\\n"`),
    ...files,
  };
}

/** Calls the App's API as `login`, or signed out. */
export async function callApi(app, path, { login, ...init } = {}) {
  const headers = login ? { authorization: `Bearer ${app.github.issueToken("ghp", { login })}` } : {};
  const response = await fetch(`${app.url}/api/v1/${path}`, { headers, ...init });
  const isJson = response.headers.get("content-type").includes("json");
  return { status: response.status, body: await (isJson ? response.json() : response.arrayBuffer()) };
}

/** Publishes `greetingArchive(name, options)`, by default as the group's own account. */
export async function publish(app, name, { login = name.split(":")[0], query = "", body, ...options } = {}) {
  const files = Object.entries(greetingArchive(name, options)).map(([path, text]) => ({
    path,
    mode: "file",
    bytes: Buffer.from(text),
  }));
  const upload = body ?? (await compress(writeTar(files)));
  return callApi(app, `archives/${name.replace(/[:@]/g, "/")}?${query}`, {
    login,
    method: "PUT",
    body: upload,
    duplex: "half",
  });
}
