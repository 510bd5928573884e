import Sqlite from "libsql";
import { messageOf, Refusal } from "../../volume/refusal";
import { MIGRATIONS } from "./migrations";

type Value = string | number | null | Uint8Array;

/** SQLite with durable commits, brought up to the newest schema. */
export class Database {
  private readonly sqlite: Sqlite.Database;
  private readonly statements = new Map<string, Sqlite.Statement>();
  private inTransaction = false;

  constructor(readonly path: string) {
    try {
      this.sqlite = new Sqlite(path);
      // Deleted rows are overwritten, so an erased address is really gone from the file.
      this.exec(`PRAGMA busy_timeout = 5000; PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL;
        PRAGMA foreign_keys = ON; PRAGMA secure_delete = ON`);
      this.migrate();
    } catch (error) {
      throw error instanceof Refusal ? error : new Refusal(`Cannot open the database ${path}: ${messageOf(error)}.`);
    }
  }

  exec(sql: string): void {
    this.sqlite.exec(sql);
  }

  /** Returns how many rows changed. */
  run(sql: string, ...values: Value[]): number {
    return this.prepare(sql).run(values.map(bindable)).changes;
  }

  /** Blobs come back as ArrayBuffers. */
  all<Row>(sql: string, ...values: Value[]): Row[] {
    return this.prepare(sql).all(values.map(bindable)) as Row[];
  }

  get<Row>(sql: string, ...values: Value[]): Row | undefined {
    return this.all<Row>(sql, ...values)[0];
  }

  /** The first column of the first row. */
  value<T = number>(sql: string, ...values: Value[]): T | undefined {
    return Object.values(this.get<Record<string, T>>(sql, ...values) ?? {})[0];
  }

  /** A single named value, such as the settings. */
  kept<T>(name: string): T | undefined {
    const json = this.value<string>("SELECT json FROM kept WHERE name = ?", name);
    return json === undefined ? undefined : (JSON.parse(json) as T);
  }

  /** `undefined` forgets the value. */
  keep<T>(name: string, value: T): T {
    if (value === undefined) this.run("DELETE FROM kept WHERE name = ?", name);
    else this.run("INSERT OR REPLACE INTO kept VALUES (?, ?)", name, JSON.stringify(value));
    return value;
  }

  /** All of `work` is on disk when this returns, or none of it. */
  transaction<T>(work: () => T): T {
    if (this.inTransaction) return work();
    this.exec("BEGIN IMMEDIATE");
    this.inTransaction = true;
    try {
      const result = work();
      this.exec("COMMIT");
      return result;
    } catch (error) {
      // On a full disk SQLite has already rolled back.
      if (this.sqlite.inTransaction) this.exec("ROLLBACK");
      throw error;
    } finally {
      this.inTransaction = false;
    }
  }

  /** Empties the write-ahead log, which still holds old copies of erased rows. */
  scrub(): void {
    this.exec("PRAGMA wal_checkpoint(TRUNCATE)");
  }

  close(): void {
    this.statements.clear();
    this.scrub();
    this.sqlite.close();
  }

  private prepare(sql: string): Sqlite.Statement {
    let statement = this.statements.get(sql);
    if (!statement) this.statements.set(sql, (statement = this.sqlite.prepare(sql)));
    return statement;
  }

  private migrate(): void {
    const version = this.value("PRAGMA user_version") ?? 0;
    if (version > MIGRATIONS.length) {
      throw new Refusal(
        `The database has version ${version}, newer than this Glypt reads (${MIGRATIONS.length}). Update Glypt.`,
      );
    }
    MIGRATIONS.slice(version).forEach((sql, i) =>
      this.transaction(() => this.exec(`${sql}; PRAGMA user_version = ${version + i + 1}`)),
    );
  }
}

function bindable(value: Value): Value {
  return value instanceof Uint8Array ? Buffer.from(value.buffer, value.byteOffset, value.length) : value;
}
