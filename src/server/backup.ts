import { randomUUID } from "node:crypto";
import { closeSync, copyFileSync, existsSync, fsyncSync, mkdirSync, openSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import Sqlite from "libsql";
import { messageOf, Refusal } from "../volume/refusal";
import { Badges } from "./store/badges";
import { databasePath, lockFolder } from "./store/data-folder";
import { Database } from "./store/database";

/** A database is its file and, after a crash, these beside it. */
const SUFFIXES = ["", "-wal", "-shm"];

export function openExisting(folder: string): Database {
  if (!existsSync(databasePath(folder))) throw new Refusal(`There is no Glypt data in ${folder}. Name it with --data.`);
  return new Database(databasePath(folder));
}

/** Writes everything to one file, as of one moment. The server may be running. Returns the number of pieces. */
export function backUp(folder: string, out: string): number {
  if (existsSync(out)) throw new Refusal(`${out} exists already. Choose another name.`);
  const db = openExisting(folder);
  const draft = `${out}.${process.pid}.part`;
  try {
    closeSync(openSync(draft, "wx", 0o600));
    db.run("VACUUM INTO ?", draft);
    flush(draft);
    const pieces = checkBackup(draft);
    renameSync(draft, out);
    return pieces;
  } catch (error) {
    rmSync(draft, { force: true });
    throw new Refusal(`Cannot write ${out}: ${messageOf(error)}.`);
  }
}

/**
 * Puts a backup in place. What the folder held is moved aside, and whatever is newer in it and still readable is
 * carried over. Headsets see the new epoch and send their recent pieces again.
 */
export function restore(folder: string, backup: string): { pieces: number; movedTo?: string } {
  if (!existsSync(backup)) throw new Refusal(`Cannot read ${backup}: there is no such file.`);
  checkBackup(backup);
  const lock = lockFolder(folder);
  const [path, draft] = [databasePath(folder), join(folder, "restoring.db")];
  try {
    for (const suffix of SUFFIXES) rmSync(draft + suffix, { force: true });
    copyFileSync(backup, draft);
    const db = new Database(draft);
    const hadData = existsSync(path);
    if (!hadData || !carryOver(db, path)) new Badges(db).skipAhead();
    db.keep("epoch", randomUUID());
    const pieces = db.value("SELECT count(*) FROM pieces") ?? 0;
    db.close();
    flush(draft);

    const movedTo = hadData ? join(folder, `replaced-${Date.now()}`) : undefined;
    if (movedTo) mkdirSync(movedTo);
    for (const suffix of SUFFIXES.filter((suffix) => existsSync(path + suffix))) {
      if (movedTo) renameSync(path + suffix, databasePath(movedTo) + suffix);
      else rmSync(path + suffix);
    }
    renameSync(draft, path);
    return { pieces, movedTo };
  } finally {
    for (const suffix of SUFFIXES) rmSync(draft + suffix, { force: true });
    lock.release();
  }
}

/** Says whether the old database was this venue's and could be read, so that its place among the badges is known. */
function carryOver(db: Database, oldPath: string): boolean {
  try {
    // Opening it brings it to the same schema.
    new Database(oldPath).close();
    db.run("ATTACH ? AS old", oldPath);
    return db.transaction(() => {
      db.exec(`
        INSERT INTO stations SELECT * FROM old.stations WHERE true
          ON CONFLICT (id) DO UPDATE SET revoked = excluded.revoked, name = excluded.name ON CONFLICT DO NOTHING;
        CREATE TEMP VIEW same_station AS
          SELECT o.id AS old_id, s.id FROM old.stations o JOIN main.stations s USING (secret_hash);
        INSERT OR IGNORE INTO loans SELECT badge, s.id FROM old.loans JOIN same_station s ON old_id = station_id;
        INSERT OR IGNORE INTO pieces
          SELECT p.id, badge, shown_badge, check_picture, mode, stone, s.id,
            finished_at, received_at, digest, is_empty, rooms, hidden
          FROM old.pieces p JOIN same_station s ON old_id = station_id;
        DELETE FROM loans WHERE badge IN (SELECT badge FROM main.pieces);
        INSERT OR IGNORE INTO files SELECT * FROM old.files WHERE piece_id IN (SELECT id FROM main.pieces);
        INSERT OR IGNORE INTO figures SELECT * FROM old.figures;
        INSERT OR IGNORE INTO figure_files SELECT * FROM old.figure_files;
        INSERT OR IGNORE INTO deleted_pieces SELECT * FROM old.deleted_pieces WHERE id NOT IN (SELECT id FROM main.pieces);`);
      const isSameVenue =
        db.value("SELECT json FROM old.kept WHERE name = 'badgeKey'") ===
        db.value("SELECT json FROM main.kept WHERE name = 'badgeKey'");
      if (!isSameVenue) return false;
      db.exec(`
        INSERT OR REPLACE INTO orders SELECT * FROM old.orders WHERE piece_id IN (SELECT id FROM main.pieces);
        INSERT OR REPLACE INTO mails SELECT * FROM old.mails WHERE piece_id IN (SELECT id FROM main.pieces)`);
      const oldPlace = Number(db.value("SELECT json FROM old.kept WHERE name = 'badgePlace'") ?? 0);
      return oldPlace >= (db.kept<number>("badgePlace") ?? 0) && db.keep("badgePlace", oldPlace) >= 0;
    });
  } catch {
    // A damaged database is the usual reason for a restore. It is kept aside as it is.
    return false;
  }
}

function checkBackup(path: string): number {
  try {
    const file = new Sqlite(path);
    const first = (sql: string) => Object.values(file.prepare(sql).all()[0] as object)[0] as unknown;
    const verdict = first("PRAGMA quick_check(1)");
    if (verdict !== "ok") throw new Error(String(verdict));
    const pieces = Number(first("SELECT count(*) FROM pieces"));
    file.close();
    return pieces;
  } catch (error) {
    throw new Refusal(`${path} is damaged, or is not a Glypt backup (${messageOf(error)}).`);
  }
}

function flush(path: string): void {
  const file = openSync(path, "r+");
  fsyncSync(file);
  closeSync(file);
}
