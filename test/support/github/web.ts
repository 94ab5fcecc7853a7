import { createHash, randomBytes } from "node:crypto";
import { Hono } from "hono";
import { getCookie } from "hono/cookie";
import { html } from "hono/html";

const TOKEN_SECONDS = 8 * 3600;

/** The pages that a browser meets on GitHub. Its cookie `user` says who is signed in there. */
export function webPages(github) {
  const codes = new Map();
  const refreshTokens = new Map();
  const secret = () => randomBytes(10).toString("hex");

  const grantOf = (body) => {
    const [known, key] = body.refresh_token ? [refreshTokens, body.refresh_token] : [codes, body.code];
    const grant = known.get(key);
    known.delete(key);
    if (body.refresh_token) return grant && github.tokens.delete(grant.token) ? grant : undefined;
    const challenge = createHash("sha256")
      .update(body.code_verifier ?? "")
      .digest("base64url");
    return grant?.code_challenge === challenge && grant.redirect_uri === body.redirect_uri
      ? grant
      : undefined;
  };

  return new Hono()
    .get("/favicon.ico", (context) => context.body(null, 204))
    .get("/:owner/:name/blob/HEAD/README.md", (context) => {
      const { owner, name } = context.req.param();
      const readme = github.repositories.get(`${owner}/${name}`).read("HEAD", "README.md");
      const buttons = [...readme.matchAll(/\[!\[(.*?)\]\((.*?)\)\]\((.*?)\)/g)].map(
        ([, label, image, link]) => html`<a href="${link}"><img src="${image}" alt="${label}"></a>`,
      );
      return context.html(html`<title>README</title>${buttons}`);
    })
    .get("/apps/:slug/installations/new", (context) =>
      context.html(
        html`<title>Install</title><form method="post" action="${context.req.path}"><button>Install</button></form>`,
      ),
    )
    .post("/apps/:slug/installations/new", (context) => {
      const login = getCookie(context, "user");
      const isTheirs = (account) => account.login === login || account.members.get(login) === "admin";
      for (const account of [...github.accounts.values()].filter(isTheirs)) {
        account.isInstalled = true;
        for (const repository of account.repositories) repository.installationId = account.installationId;
      }
      return context.redirect(`${github.app.setupUrl}?installation_id=1&setup_action=install`);
    })
    .get("/login/oauth/authorize", (context) =>
      context.html(html`<title>Authorize</title><form method="post"><button>Authorize Rug</button></form>`),
    )
    .post("/login/oauth/authorize", (context) => {
      const query = context.req.query();
      if (query.client_id !== github.app.clientId || query.code_challenge_method !== "S256") {
        return context.text("Bad request", 400);
      }
      const code = secret();
      codes.set(code, { ...query, login: getCookie(context, "user") });
      return context.redirect(`${query.redirect_uri}?${new URLSearchParams({ code, state: query.state })}`);
    })
    .post("/login/oauth/access_token", async (context) => {
      const body = await context.req.json();
      if (body.client_id !== github.app.clientId || body.client_secret !== github.app.clientSecret) {
        return context.json({ error: "incorrect_client_credentials" });
      }
      const { login } = grantOf(body) ?? {};
      if (!login) return context.json({ error: body.code ? "bad_verification_code" : "bad_refresh_token" });
      const expiresAt = github.clock.now() + TOKEN_SECONDS * 1000;
      const token = github.issueToken("ghu", { login, expiresAt });
      const refresh_token = `ghr_${secret()}`;
      refreshTokens.set(refresh_token, { login, token });
      return context.json({ access_token: token, expires_in: TOKEN_SECONDS, refresh_token });
    });
}
