import { createHash } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { gzipSync } from "node:zlib";
import { Header } from "tar";

/** Files are `{ path: text | { type, linkpath } }`. */
function tarball(files) {
  const blocks = Object.entries(files).flatMap(([path, file]) => {
    const body = Buffer.from(typeof file === "string" ? file : "");
    const fields = typeof file === "string" ? { type: "File" } : file;
    const header = new Header({ path: `package/${path}`, size: body.length, mode: 0o644, ...fields });
    header.encode();
    return [header.block, body, Buffer.alloc(-body.length & 511)];
  });
  return gzipSync(Buffer.concat([...blocks, Buffer.alloc(1024)]));
}

/** An npm registry on loopback. */
export class NpmRegistry {
  requests = [];
  #listings = new Map();
  #tarballs = new Map();
  #server = createServer((request, response) => {
    const path = decodeURIComponent(request.url).slice(1);
    this.requests.push(path);
    this.authorization = request.headers.authorization;
    const body = this.#tarballs.get(path) ?? JSON.stringify(this.#listings.get(path));
    response.writeHead(body ? 200 : 404).end(body);
  });

  async start() {
    await once(this.#server.listen(0, "127.0.0.1"), "listening");
    this.url = `http://127.0.0.1:${this.#server.address().port}/`;
    return this;
  }

  /** Returns its `dist` entry, which a test may change. */
  publish(name, version, { files = {}, ...fields } = {}) {
    const bytes = tarball({
      "package.json": JSON.stringify({ name, version, ...fields }),
      "index.js": `module.exports = "${name} ${version}";`,
      ...files,
    });
    const path = `${name}/-/${name.replace(/^@.*\//, "")}-${version}.tgz`;
    const integrity = `sha512-${createHash("sha512").update(bytes).digest("base64")}`;
    const dist = { integrity, tarball: this.url + path };
    const versions = { ...this.#listings.get(name)?.versions, [version]: { dist } };
    this.#listings.set(name, { "dist-tags": { latest: version }, versions });
    this.#tarballs.set(path, bytes);
    return dist;
  }

  close() {
    this.#server.close().closeAllConnections();
  }
}
