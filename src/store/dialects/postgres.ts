import {
  Kysely,
  type KyselyPlugin,
  OperationNodeTransformer,
  PostgresDialect,
  type PrimitiveValueListNode,
  sql,
  type ValueNode,
} from "kysely";
import pg from "pg";
import { type ColumnRow, type Connection, type FaultListener, toShapes } from "../connection.ts";
import type { Tables } from "../schema.ts";
import { BossDispatcher } from "./boss-dispatcher.ts";

const COLUMNS = sql<ColumnRow>`
  select t.relname as "table", c.attname as name, format_type(c.atttypid, null) as type,
    exists (select from pg_index i where i.indrelid = t.oid and i.indisprimary and c.attnum = any(i.indkey)) as is_key
  from pg_class t
  join pg_namespace s on s.oid = t.relnamespace
  join pg_attribute c on c.attrelid = t.oid
  where t.relkind = 'r' and s.nspname = current_schema() and c.attnum > 0 and not c.attisdropped
  order by c.attnum`;

/** The timeout frees the lock when a machine vanishes while it holds it. */
const LOCK = sql`
  select set_config('idle_in_transaction_session_timeout', '10s', true), pg_advisory_xact_lock(hashtext('rug'))`;

export function openPostgres(url: string, name: string, onFault: FaultListener): Connection {
  const types = new pg.TypeOverrides();
  // GitHub's ids and our counts are numbers in SQLite too. `pg` would make text of them.
  types.setTypeParser(pg.types.builtins.INT8, Number);
  const pool = new pg.Pool({
    connectionString: url,
    types,
    fallback_application_name: "rug",
    connectionTimeoutMillis: 8_000,
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
  });
  // Without a listener, a connection that breaks between two statements ends the process.
  pool.on("error", onFault);
  pool.on("acquire", (client) => client.on("error", onFault));
  pool.on("release", (_, client) => client.off("error", onFault));
  const database = new Kysely<Tables>({ dialect: new PostgresDialect({ pool }), plugins: [withoutNul] });
  return {
    name,
    database,
    tables: async () => toShapes((await COLUMNS.execute(database)).rows),
    exclusively: (work) =>
      database.transaction().execute(async (transaction) => {
        await LOCK.execute(transaction);
        return work(transaction);
      }),
    snapshot: (work) => database.transaction().setIsolationLevel("repeatable read").execute(work),
    openDispatcher: () => BossDispatcher.open(pool, onFault),
  };
}

const replaceNul = (value: unknown): unknown =>
  typeof value === "string" ? value.replaceAll("\0", "\uFFFD") : value;

class NulReplacer extends OperationNodeTransformer {
  protected override transformValue(node: ValueNode): ValueNode {
    return { ...node, value: replaceNul(node.value) };
  }

  protected override transformPrimitiveValueList(node: PrimitiveValueListNode): PrimitiveValueListNode {
    return { ...node, values: node.values.map(replaceNul) };
  }
}

/** PostgreSQL refuses any statement whose text holds a NUL, which a user can put in a URL or a name. */
const withoutNul: KyselyPlugin = {
  transformQuery: ({ node }) => new NulReplacer().transformNode(node),
  transformResult: async ({ result }) => result,
};
