import { RugError } from "../../engine/errors.ts";
import type { Cipher } from "../cipher.ts";
import type { Connection } from "../connection.ts";
import { pagesOf, untyped } from "./rows.ts";

const CHECK = "secret-key";

/** Keeps a known value in the database, so that a wrong key stops the start rather than failing every job. */
export async function checkKey({ database, name }: Connection, cipher: Cipher): Promise<void> {
  await database
    .insertInto("key_checks")
    .values({ name: CHECK, value: cipher.encrypt(CHECK, CHECK) })
    .onConflict((conflict) => conflict.doNothing())
    .execute();
  const { value } = await database.selectFrom("key_checks").select("value").executeTakeFirstOrThrow();
  if (cipher.tryDecrypt(CHECK, value) === CHECK) return;
  throw new RugError(
    `The database ${name} was encrypted under another key. Set RUG_SECRET_KEY to that key, or, to change keys, ` +
      "RUG_FALLBACK_SECRET_KEY. If it is lost, run `rug admin rotate-key --old-key-is-lost`.",
  );
}

/** What the lost key encrypted stays unreadable until it is entered again, or expires. */
export async function forgetKey({ database }: Connection): Promise<void> {
  await database.deleteFrom("key_checks").execute();
}

/**
 * Moves each value that a fallback key encrypted, in any text column of any table, to the current key.
 * Safe while the App runs, and safe to repeat. Returns the number of cells changed.
 */
export async function reencryptAll(connection: Connection, cipher: Cipher): Promise<number> {
  // The check goes last, so that the old key cannot be dropped unnoticed after a rotation that was cut short.
  const isCheck = ({ name }: { name: string }): number => Number(name === "key_checks");
  const tables = (await connection.tables()).sort((a, b) => isCheck(a) - isCheck(b));
  let changed = 0;
  for (const { name, key, columns } of tables) {
    const wanted = columns.filter((column) => column.type === "text" || key.includes(column.name));
    for await (const rows of pagesOf(connection.database, { name, key, columns: wanted })) {
      for (const row of rows) {
        for (const [column, before] of Object.entries(row)) {
          const after = typeof before === "string" ? cipher.reencrypt(before) : before;
          if (after === before) continue;
          // A value that the App has replaced meanwhile is left as it is.
          const unchanged = Object.fromEntries([...key, column].map((each) => [each, row[each]]));
          const update = untyped(connection.database).updateTable(name).set(column, after);
          await update.where((eb) => eb.and(unchanged)).execute();
          changed += 1;
        }
      }
    }
  }
  return changed;
}
