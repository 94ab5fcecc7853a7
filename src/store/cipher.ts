import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from "node:crypto";
import { existsSync, linkSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { RugError } from "../engine/errors.ts";

const ALGORITHM = "aes-256-gcm";
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

export const SHORTEST_SECRET_KEY = 32;

export class DecryptionError extends RugError {}

/**
 * Encrypts what we keep at rest, as `keyId.data`. `purpose` names the value's place, such as
 * `user-tokens/17`, so that a value copied to another row cannot be read there.
 */
export class Cipher {
  readonly #key: Buffer;
  readonly #keyId: string;

  constructor(secret: string) {
    const derive = (use: string, bytes: number): Buffer =>
      Buffer.from(hkdfSync("sha256", secret, "rug", use, bytes));
    this.#key = derive("key", 32);
    this.#keyId = derive("key id", 4).toString("hex");
  }

  encrypt(purpose: string, text: string): string {
    const nonce = randomBytes(NONCE_BYTES);
    const cipher = createCipheriv(ALGORITHM, this.#key, nonce).setAAD(Buffer.from(purpose));
    const data = Buffer.concat([nonce, cipher.update(text, "utf8"), cipher.final(), cipher.getAuthTag()]);
    return `${this.#keyId}.${data.toString("base64url")}`;
  }

  decrypt(purpose: string, value: string): string {
    const [keyId, encoded = ""] = value.split(".");
    if (keyId !== this.#keyId) {
      throw new DecryptionError(
        "A stored value was encrypted under another key. Restore RUG_SECRET_KEY, or enter the value again.",
      );
    }
    const data = Buffer.from(encoded, "base64url");
    try {
      const nonce = data.subarray(0, NONCE_BYTES);
      const decipher = createDecipheriv(ALGORITHM, this.#key, nonce, { authTagLength: TAG_BYTES });
      decipher.setAAD(Buffer.from(purpose)).setAuthTag(data.subarray(-TAG_BYTES));
      const text = decipher.update(data.subarray(NONCE_BYTES, -TAG_BYTES));
      return Buffer.concat([text, decipher.final()]).toString();
    } catch (cause) {
      throw new DecryptionError("A stored value is damaged. Enter it again.", undefined, { cause });
    }
  }

  /** For a value that we can do without, such as a token that signing in again replaces. */
  tryDecrypt(purpose: string, value: string): string | undefined {
    try {
      return this.decrypt(purpose, value);
    } catch (error) {
      if (error instanceof DecryptionError) return undefined;
      throw error;
    }
  }
}

/** The key that stands in for RUG_SECRET_KEY. It is made on first use. */
export function keyIn(directory: string): string {
  const path = join(directory, "secret.key");
  if (!existsSync(path)) createKeyFile(path);
  const key = readFileSync(path, "utf8").trim();
  if (key.length >= SHORTEST_SECRET_KEY) return key;
  throw new RugError(`${path} holds no key. Restore it, or delete it and lose what it encrypted.`);
}

/** A link appears whole and replaces nothing, so processes that start together agree on one key. */
function createKeyFile(path: string): void {
  const draft = `${path}.${randomBytes(6).toString("hex")}`;
  writeFileSync(draft, `${randomBytes(32).toString("hex")}\n`, { mode: 0o600, flush: true });
  try {
    linkSync(draft, path);
  } catch (error) {
    if (!existsSync(path)) throw error;
  } finally {
    rmSync(draft);
  }
}
