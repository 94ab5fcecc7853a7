import { createCipheriv, createDecipheriv, createHash, hkdfSync, randomBytes } from "node:crypto";
import { existsSync, linkSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { RugError } from "../engine/errors.ts";

const ALGORITHM = "aes-256-gcm";
const NONCE_BYTES = 12;
const TAG_BYTES = 16;
const SEAL_BYTES = 16;
const ENCRYPTED = /\b[0-9a-f]{8}\.[\w-]+/g;
const DAMAGED = "A stored value is damaged. Enter it again.";
const KEY_FILE = "secret.key";

export const SHORTEST_SECRET_KEY = 32;

export class DecryptionError extends RugError {}

interface Key {
  id: string;
  bytes: Buffer;
}

/**
 * Encrypts what we keep at rest, as `keyId.data`. `purpose` names the value's place, such as
 * `user-tokens/17`, so that a value copied to another row cannot be read there. The data starts with
 * a seal, the purpose's hash, which lets a value move to a new key without its purpose being known.
 */
export class Cipher {
  readonly #current: Key;
  readonly #keys: Key[];

  /** `fallbacks` only decrypt. */
  constructor(secret: string, fallbacks: readonly string[] = []) {
    this.#current = deriveKey(secret);
    this.#keys = [this.#current, ...fallbacks.map(deriveKey)];
  }

  encrypt(purpose: string, text: string): string {
    return this.#close(sealOf(purpose), text);
  }

  decrypt(purpose: string, value: string): string {
    const { seal, text } = this.#open(value);
    if (!seal.equals(sealOf(purpose))) throw new DecryptionError(DAMAGED);
    return text;
  }

  /** Moves every value within `text` that a fallback key encrypted to the current key, nested ones too. */
  reencrypt(text: string): string {
    return text.replace(ENCRYPTED, (value) => {
      const opened = unlessUnreadable(() => this.#open(value));
      if (!opened) return value;
      const inner = this.reencrypt(opened.text);
      const isCurrent = value.startsWith(this.#current.id) && inner === opened.text;
      return isCurrent ? value : this.#close(opened.seal, inner);
    });
  }

  /** For a value that we can do without, such as a token that signing in again replaces. */
  tryDecrypt(purpose: string, value: string): string | undefined {
    return unlessUnreadable(() => this.decrypt(purpose, value));
  }

  #close(seal: Buffer, text: string): string {
    const nonce = randomBytes(NONCE_BYTES);
    const cipher = createCipheriv(ALGORITHM, this.#current.bytes, nonce).setAAD(seal);
    const parts = [seal, nonce, cipher.update(text, "utf8"), cipher.final(), cipher.getAuthTag()];
    return `${this.#current.id}.${Buffer.concat(parts).toString("base64url")}`;
  }

  #open(value: string): { seal: Buffer; text: string } {
    const [keyId, encoded = ""] = value.split(".");
    const key = this.#keys.find(({ id }) => id === keyId);
    if (!key) {
      throw new DecryptionError(
        "A stored value was encrypted under another key. Restore RUG_SECRET_KEY, or enter the value again.",
      );
    }
    const whole = Buffer.from(encoded, "base64url");
    const [seal, data] = [whole.subarray(0, SEAL_BYTES), whole.subarray(SEAL_BYTES)];
    try {
      const nonce = data.subarray(0, NONCE_BYTES);
      const decipher = createDecipheriv(ALGORITHM, key.bytes, nonce, { authTagLength: TAG_BYTES });
      decipher.setAAD(seal).setAuthTag(data.subarray(-TAG_BYTES));
      const text = decipher.update(data.subarray(NONCE_BYTES, -TAG_BYTES));
      return { seal, text: Buffer.concat([text, decipher.final()]).toString() };
    } catch (cause) {
      throw new DecryptionError(DAMAGED, undefined, { cause });
    }
  }
}

function deriveKey(secret: string): Key {
  const derive = (use: string, bytes: number): Buffer =>
    Buffer.from(hkdfSync("sha256", secret, "rug", use, bytes));
  return { id: derive("key id", 4).toString("hex"), bytes: derive("key", 32) };
}

function sealOf(purpose: string): Buffer {
  return createHash("sha256").update(purpose).digest().subarray(0, SEAL_BYTES);
}

function unlessUnreadable<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof DecryptionError) return undefined;
    throw error;
  }
}

export interface KeySettings {
  dataDirectory: string;
  /** Without it, a key in the data directory is used. */
  secretKey?: string;
  fallbackSecretKey?: string;
}

/** A key that was made before RUG_SECRET_KEY was set still decrypts. */
export function cipherFor({ dataDirectory, secretKey, fallbackSecretKey }: KeySettings): Cipher {
  const made = existsSync(join(dataDirectory, KEY_FILE)) ? keyIn(dataDirectory) : undefined;
  const fallbacks = [fallbackSecretKey, made].filter((key) => key !== undefined);
  return new Cipher(secretKey ?? keyIn(dataDirectory), fallbacks);
}

/** The key that stands in for RUG_SECRET_KEY. It is made on first use. */
export function keyIn(directory: string): string {
  const path = join(directory, KEY_FILE);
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
