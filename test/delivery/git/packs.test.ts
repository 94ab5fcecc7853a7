import { deflateSync } from "node:zlib";
import fc from "fast-check";
import { CorruptRepositoryError } from "../../../src/delivery/git/errors.ts";
import { parseCommit } from "../../../src/delivery/git/objects/commit.ts";
import { decodeName, encodeName } from "../../../src/delivery/git/objects/file-names.ts";
import { indexPack } from "../../../src/delivery/git/objects/index-pack.ts";
import { objectId } from "../../../src/delivery/git/objects/object-id.ts";
import { ObjectStore } from "../../../src/delivery/git/objects/object-store.ts";
import { writePack } from "../../../src/delivery/git/objects/pack-format.ts";
import { Unpacker } from "../../../src/delivery/git/objects/unpacker.ts";
import { LimitError, RugError } from "../../../src/engine/errors.ts";
import { SEEDED } from "../../support/projects.ts";

const LIMITS = { repositoryMegabytes: 1, repositoryFiles: 5000 };
const blobId = (content) => objectId({ type: "blob", content: Buffer.from(content) });

function size(value) {
  return value < 128 ? [value] : [(value % 128) | 128, ...size(Math.floor(value / 128))];
}

function entry(code, content, { base = "", stated = content.length } = {}) {
  const header = [128 | (code << 4) | (stated % 16), ...size(Math.floor(stated / 16))];
  return Buffer.concat([Buffer.from(header), Buffer.from(base, "hex"), deflateSync(content)]);
}

const blob = (content, options) => entry(3, Buffer.from(content), options);

async function delta(base, resultSize, instructions) {
  const content = Buffer.from([...size(base.length), ...size(resultSize), ...instructions]);
  return entry(7, content, { base: await blobId(base) });
}

const replace = (base, text) => delta(base, text.length, [text.length, ...Buffer.from(text)]);

function packOf(entries, count = entries.length) {
  const header = Buffer.from("PACK\0\0\0\x02....");
  header.writeUInt32BE(count, 8);
  return Buffer.concat([header, ...entries, Buffer.alloc(20)]);
}

async function indexed(pack) {
  const store = new ObjectStore();
  await indexPack(pack, store, LIMITS);
  return (id, type = "blob") => store.read(id, type, new Unpacker(LIMITS));
}

test("what is packed is read back", async () => {
  const object = fc.record({
    type: fc.constantFrom("commit", "tree", "blob", "tag"),
    content: fc.uint8Array({ maxLength: 3000, size: "max" }).map((bytes) => Buffer.from(bytes)),
  });
  const roundTrip = fc.asyncProperty(fc.array(object, { maxLength: 4 }), async (objects) => {
    const read = await indexed(await writePack(objects));
    for (const each of objects)
      expect((await read(await objectId(each), each.type)).equals(each.content)).toBe(true);
  });
  await fc.assert(roundTrip, { ...SEEDED, numRuns: 50 });
});

test("a delta may come before its base", async () => {
  const read = await indexed(
    packOf([await replace("two", "three"), await replace("one", "two"), blob("one")]),
  );
  expect(String(await read(await blobId("three")))).toBe("three");
});

test("a chain as deep as git's is read, and a deeper one refused", async () => {
  const entries = [blob("0")];
  for (let n = 0; n < 4096; n++) entries.push(await replace(`${n}`, `${n + 1}`));
  const read = await indexed(packOf(entries.slice(0, -1)));
  expect(String(await read(await blobId("4095")))).toBe("4095");
  await expect(indexed(packOf(entries))).rejects.toThrow("more than 4095 deep");
});

const BLOCK = Buffer.alloc(0x10000);
const copiesOfBlock = (count) => delta(BLOCK, count * BLOCK.length, Array(count).fill(128));

test.each([
  ["too many objects", LimitError, async () => packOf([], 2 ** 32 - 1)],
  ["a huge stated size", LimitError, async () => packOf([blob("a", { stated: 2 ** 40 })])],
  [
    "a delta that grows past the limit",
    LimitError,
    async () => packOf([blob(BLOCK), await copiesOfBlock(99_999)]),
  ],
  [
    "many deltas that each fit",
    LimitError,
    async () => packOf([blob(BLOCK), ...Array(20).fill(await copiesOfBlock(15))]),
  ],
  [
    "more content than stated",
    CorruptRepositoryError,
    async () => packOf([blob(Buffer.alloc(9e6), { stated: 9 })]),
  ],
  ["less content than stated", CorruptRepositoryError, async () => packOf([blob("a", { stated: 9 })])],
  [
    "a delta that leaves bytes unset",
    CorruptRepositoryError,
    async () => packOf([blob("a"), await delta("a", 9, [])]),
  ],
  [
    "a copy past the base",
    CorruptRepositoryError,
    async () => packOf([blob("a"), await delta("a", 1, [0x90, 2])]),
  ],
  [
    "deltas on each other",
    CorruptRepositoryError,
    async () => packOf([await replace("a", "b"), await replace("b", "a")]),
  ],
])("a pack with %s is refused", async (_, type, makePack) => {
  await expect(indexed(await makePack())).rejects.toThrow(type);
});

test("a damaged pack gives a clear error or sound objects", async () => {
  const pack = packOf([blob("one"), await replace("one", "two")]);
  const id = await blobId("two");
  const damaged = fc.asyncProperty(fc.nat(pack.length - 1), fc.nat(255), async (position, byte) => {
    const outcome = await indexed(Buffer.from(pack).fill(byte, position, position + 1))
      .then((read) => read(id))
      .catch((error) => error);
    expect(outcome instanceof RugError || String(outcome) === "two").toBe(true);
  });
  await fc.assert(damaged, SEEDED);
});

test("any bytes survive as a name", () => {
  const bytes = fc.oneof(fc.uint8Array(), fc.string({ unit: "binary" }));
  const survives = fc.property(bytes, (name) => {
    const rawName = Buffer.from(name).toString("latin1");
    expect(encodeName(decodeName(rawName))).toBe(rawName);
  });
  fc.assert(survives, SEEDED);
});

test("a signed commit with a malformed author is read", () => {
  const tree = "1".repeat(40);
  const text = `tree ${tree}\nauthor <old>\ncommitter maintainer <m@example.com> 60 +0100\ngpgsig BEGIN\n \n END\n\nFix\n`;
  expect(parseCommit("id", Buffer.from(text))).toMatchObject({
    author: { name: "", email: "old" },
    committer: { name: "maintainer", date: new Date(60_000) },
    message: "Fix\n",
  });
});
