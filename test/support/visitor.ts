const ENTITIES = { amp: "&", lt: "<", gt: ">", quot: '"', "#39": "'" };

function decode(text) {
  return text.replace(/&(\w+|#39);/g, (entity, name) => ENTITIES[name] ?? entity);
}

/** A browser without the browser: it keeps cookies, follows redirects, and authorizes the App when asked. */
export class Visitor {
  cookies = new Map();

  /** Without `login`, they have no GitHub account. */
  constructor(app, login) {
    this.app = app;
    this.login = login;
  }

  /** One request, with no redirect followed. */
  async request(path, fields) {
    const url = new URL(path, this.app.url);
    const isGitHub = url.origin === this.app.github.url;
    if (!isGitHub && url.origin !== this.app.url) throw new Error(`Led away to ${url}`);
    const cookies = isGitHub ? [["user", this.login]] : [...this.cookies];
    const response = await fetch(url, {
      redirect: "manual",
      headers: { cookie: cookies.map((pair) => pair.join("=")).join("; ") },
      ...(fields && { method: "POST", body: new URLSearchParams(fields) }),
    });
    for (const [, name, value] of response.headers
      .getSetCookie()
      .map((line) => /^(.*?)=([^;]*)/.exec(line))) {
      if (value) this.cookies.set(name, value);
      else this.cookies.delete(name);
    }
    const html = await response.text();
    const text = decode(html.replace(/^.*<main[^>]*>/s, "").replace(/<[^>]*>/g, "")).replace(/\s+/g, " ");
    return { url, status: response.status, headers: response.headers, html, text };
  }

  /** Gets a page, or posts `fields` to it. Returns the page at which the redirects end. */
  async open(path, fields) {
    const page = await this.request(path, fields);
    const location = page.headers.get("location");
    if (location) return this.open(new URL(location, page.url));
    const isAsked = page.url.pathname === "/login/oauth/authorize" && !fields && this.login;
    return isAsked ? this.open(page.url, {}) : page;
  }

  signIn() {
    return this.open("/sign-in");
  }

  /** Presses a button of a form that posts. `fields` replace what its inputs hold. */
  press(page, label, fields = {}) {
    const form = page.html
      .match(/<form method="post".*?<\/form>/gs)
      ?.find((html) => html.includes(`>${label}`));
    if (!form) throw new Error(`No button "${label}" in: ${page.text}`);
    const button = form.match(/<button[^>]*>[^<]*/g).find((html) => html.includes(`>${label}`));
    const inputs = [...(form.match(/<input[^>]*>/g) ?? []), button].flatMap((tag) => {
      const [name, value] = ["name", "value"].map((key) => new RegExp(` ${key}="([^"]*)"`).exec(tag)?.[1]);
      return name ? [[decode(name), decode(value ?? "")]] : [];
    });
    return this.open(decode(/action="(.*?)"/.exec(form)[1]), { ...Object.fromEntries(inputs), ...fields });
  }
}
