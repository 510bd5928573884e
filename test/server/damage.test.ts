import { spawnSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { closeSync, cpSync, openSync, realpathSync, rmSync, statSync, truncateSync, writeSync } from "node:fs";
import { dirname, join } from "node:path";
import { checkData, writeBackup } from "../../src/server/backup";
import { restore } from "../../src/server/restore";
import { DataFile } from "../../src/server/backup/data-file";
import { Badges } from "../../src/server/store/badges";
import { databasePath } from "../../src/server/store/data-folder";
import { Database } from "../../src/server/store/database";
import { Pieces } from "../../src/server/store/pieces";
import { badgeWords } from "../../src/protocol/badge";
import { GLYPT, glypt, scratchFolder, until } from "../support/command";
import { closeVenues, SAMPLE, TestVenue } from "../support/venue";

const OLDER = 20;
const NEWER = 40;
/** A stopped venue, its pieces in order of arrival, and a backup of the older ones. */
let original, pieces, backup, secret;

beforeAll(async () => {
  original = await TestVenue.open();
  const headset = await original.headset();
  secret = headset.secret;
  backup = join(scratchFolder(), "backup.db");
  pieces = [];
  while (pieces.length < OLDER + NEWER) {
    if (pieces.length === OLDER) writeBackup(original.data, backup);
    pieces.push((await headset.upload()).body);
  }
  await original.stop();
});
afterAll(closeVenues);

function copyOfVenue() {
  const venue = new TestVenue();
  cpSync(databasePath(original.data), databasePath(venue.data));
  venue.cookie = original.cookie;
  return venue;
}

function zeroPage(path, { pageno }) {
  const descriptor = openSync(path, "r+");
  writeSync(descriptor, Buffer.alloc(4096), 0, 4096, 4096 * (pageno - 1));
  closeSync(descriptor);
}

/** The pages of one type in the table of files of a sound database. */
function filePages(type, path = databasePath(original.data)) {
  return rowsOf(path, `SELECT pageno, path FROM dbstat('file') WHERE name = 'files' AND pagetype = '${type}'`);
}

/** The chain of pages over which the file of the nth piece is spread. */
function pagesOfPiece(n, database?) {
  const overflow = filePages("overflow", database);
  const cells = [...new Set(overflow.map(({ path }) => path.split("+")[0]))].sort();
  return overflow.filter(({ path }) => path.startsWith(`${cells[n]}+`));
}

const nameOf = ({ badge }) => `the piece ${badgeWords(badge)}`;

function rowsOf(path, sql) {
  const file = DataFile.read(path, false);
  const rows = file.all(sql);
  file.close();
  return rows;
}

test("a zeroed page costs one piece: the booth warns, backup and restore name it, and it can be erased", async () => {
  const venue = copyOfVenue();
  const mended = pieces[3];
  const lost = pieces[30];
  const erased = pieces[40];
  for (const n of [3, 30, 40]) zeroPage(databasePath(venue.data), pagesOfPiece(n)[0]);
  venue.clock.hurry = 10;
  await venue.start();
  expect(await until(async () => (await venue.warnings()).damage)).toContain(nameOf(lost));
  expect((await venue.staff("GET", `/api/pieces/${lost.id}/file`)).body.error).toMatch(/damaged part/);
  const resend = ({ id, badge }) => {
    const path = `/api/station/pieces/${id}?mode=free&finishedAt=0&badge=${badge}`;
    return venue.call("PUT", path, SAMPLE, { authorization: `Bearer ${secret}` });
  };
  expect((await resend(lost)).status).toBe(500);
  expect((await venue.staff("DELETE", `/api/pieces/${erased.id}`)).status).toBe(200);
  expect((await venue.staff("GET", `/api/pieces/${erased.id}/file`)).status).toBe(404);

  const saved = glypt("backup", join(scratchFolder(), "partial.db"), "--data", venue.data);
  expect(saved.stdout).toContain(`Pieces: ${OLDER + NEWER - 3}.`);
  expect(saved.stderr.trim().split("\n  ").slice(1)).toEqual([nameOf(mended), nameOf(lost)]);
  expect((await venue.staff("POST", "/api/backups")).body.path).toMatch(/-partial\.db$/);
  expect((await venue.get("/api/backups")).lastGood).toBeNull();
  await venue.stop();

  expect(glypt("check", "--data", venue.data).status).toBe(1);
  const restored = glypt("restore", backup, "--data", venue.data);
  expect(restored.stdout).toContain(`Pieces: ${OLDER + NEWER - 2}.`);
  expect(restored.stderr.trim().split("\n  ").slice(1)).toEqual([nameOf(lost)]);
  await venue.start();
  for (const piece of [lost, erased]) expect((await resend(piece)).body).toEqual(piece);
  expect(await venue.pieces()).toHaveLength(OLDER + NEWER - 1);
  expect((await venue.staff("POST", "/api/database/check")).body).toEqual({ unreadable: [] });
});

test("a zeroed last page, which SQLite reads without complaint, is found too, and a resend mends it", () => {
  const { data } = copyOfVenue();
  zeroPage(databasePath(data), pagesOfPiece(7).at(-1));
  expect(checkData(data)).toEqual([nameOf(pieces[7])]);
  const db = new Database(databasePath(data));
  const store = new Pieces(db, new Badges(db));
  const { digest } = db.get("SELECT digest FROM pieces");
  expect(store.receiptFor(pieces[7].id, digest)).toBeUndefined();
  expect(store.add({ id: pieces[7].id, digest, bytes: SAMPLE })).toBe(pieces[7].badge);
  expect(checkData(data)).toEqual([]);
});

test("whichever page of a table or an index is zeroed, a restore loses no piece whose file it spares", () => {
  const sql = "SELECT name, pageno FROM dbstat('file') WHERE name NOT IN ('files', 'sqlite_schema')";
  const pages = rowsOf(databasePath(original.data), sql);
  expect(pages.length).toBeGreaterThan(25);
  for (const page of pages) {
    const { data } = copyOfVenue();
    zeroPage(databasePath(data), page);
    expect([page.name, checkData(data)]).not.toEqual([page.name, []]);
    restore(data, backup);
    const stored = rowsOf(databasePath(data), "SELECT id, badge FROM pieces");
    expect([page.name, new Set(stored)]).toEqual([page.name, new Set(pieces)]);
    expect([page.name, checkData(data)]).toEqual([page.name, []]);
    rmSync(data, { recursive: true });
  }
});

test("a zeroed page of the list of files, a database cut short and a damaged backup each give up the rest", () => {
  const listless = copyOfVenue().data;
  zeroPage(databasePath(listless), filePages("leaf").at(-2));
  const cut = copyOfVenue().data;
  truncateSync(databasePath(cut), statSync(databasePath(cut)).size - 3 * 4096);
  for (const data of [listless, cut]) {
    const { pieces: count, unreadable } = restore(data, backup);
    expect(unreadable.length).toBeGreaterThan(0);
    expect(unreadable.length).toBeLessThan(9);
    expect(count + unreadable.length).toBe(OLDER + NEWER);
  }
  const damaged = join(scratchFolder(), "damaged.db");
  cpSync(backup, damaged);
  zeroPage(damaged, pagesOfPiece(5, backup)[0]);
  expect(restore(scratchFolder(), damaged)).toMatchObject({ pieces: OLDER - 1, unreadable: [nameOf(pieces[5])] });
});

test("an emptied or missing database starts no new venue, and a restore replaces it", async () => {
  const venue = copyOfVenue();
  truncateSync(databasePath(venue.data));
  await expect(venue.start()).rejects.toThrow(/glypt\.db is empty.*glypt restore/);
  expect(() => writeBackup(venue.data, join(scratchFolder(), "none.db"))).toThrow(/is empty/);
  expect(restore(venue.data, backup).pieces).toBe(OLDER);
  await (await venue.start()).stop("SIGKILL");
  rmSync(databasePath(venue.data));
  await expect(venue.start()).rejects.toThrow(/glypt\.db is missing/);
  expect(restore(venue.data, backup).pieces).toBe(OLDER);
  expect(checkData(venue.data)).toEqual([]);
});

test("commits go past the drive's cache on macOS too", () => {
  const db = new Database(join(scratchFolder(), "glypt.db"));
  const pragmas = ["fullfsync", "checkpoint_fullfsync", "synchronous"].map((name) => db.value(`PRAGMA ${name}`));
  expect(pragmas).toEqual([1, 1, 2]);
});

const onLinux = process.platform === "linux" ? test : test.skip;

onLinux("no file is open when it is renamed, a draft is synced first, and its folder afterwards", async () => {
  const venue = await copyOfVenue().start();
  // A crash leaves the log and its index, which a restore must cope with too.
  await venue.staff("PUT", "/api/settings", { language: "el" });
  await venue.stop("SIGKILL");
  const out = join(realpathSync(scratchFolder()), `${randomUUID()}.db`);
  for (const command of ["restore", "backup"]) {
    const args = [GLYPT, command, command === "backup" ? out : backup, "--data", realpathSync(venue.data)];
    const { stderr } = spawnSync(process.execPath, ["--require", "./test/support/watched-renames.js", ...args]);
    const events = String(stderr)
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
    const renames = events.filter(({ renamed }) => renamed);
    expect(renames.map(({ wasOpen }) => wasOpen)).toEqual(command === "backup" ? [false] : [false, false]);
    for (const rename of renames) expect(events[events.indexOf(rename) + 1]).toEqual({ synced: dirname(rename.to) });
    expect(events[0]).toEqual({ synced: renames.at(-1).renamed });
  }
  expect(rowsOf(out, "SELECT json FROM kept WHERE name = 'settings'")[0].json).toContain('"el"');
});
