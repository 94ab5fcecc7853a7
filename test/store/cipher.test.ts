import { mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { Cipher, keyIn } from "../../src/store/cipher.ts";

const cipher = new Cipher("a".repeat(32));

test("any text comes back, and never encrypts the same way twice", () => {
  const property = fc.property(fc.string({ unit: "grapheme" }), (text) => {
    const value = cipher.encrypt("test", text);
    expect(cipher.decrypt("test", value)).toBe(text);
    expect(cipher.encrypt("test", text)).not.toBe(value);
  });
  fc.assert(property, { seed: 1 });
});

test("another purpose, another key and damage are each refused", () => {
  const value = cipher.encrypt("user-tokens/1", "token");
  expect(() => cipher.decrypt("user-tokens/2", value)).toThrow("damaged");
  expect(() => new Cipher("b".repeat(32)).decrypt("user-tokens/1", value)).toThrow("RUG_SECRET_KEY");
  const cuts = [...value].map((_, length) => cipher.tryDecrypt("user-tokens/1", value.slice(0, length)));
  expect(new Set(cuts)).toEqual(new Set([undefined]));
});

test("a value inside another moves to the new key too, and stays bound to its purpose", () => {
  const next = new Cipher("b".repeat(32));
  const value = next.encrypt("outer", cipher.encrypt("inner", "token"));
  const inner = next.decrypt("outer", new Cipher("b".repeat(32), ["a".repeat(32)]).reencrypt(value));
  expect([next.tryDecrypt("inner", inner), next.tryDecrypt("outer", inner)]).toEqual(["token", undefined]);
});

test("a generated key is made once, for its owner alone", () => {
  const directory = mkdtempSync(join(tmpdir(), "rug-key-"));
  expect(keyIn(directory)).toBe(keyIn(directory));
  expect(readdirSync(directory)).toEqual(["secret.key"]);
  expect(statSync(join(directory, "secret.key")).mode & 0o777).toBe(0o600);
  writeFileSync(join(directory, "secret.key"), "");
  expect(() => keyIn(directory)).toThrow("holds no key");
  rmSync(directory, { recursive: true });
});
