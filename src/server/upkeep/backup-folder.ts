// The folder of automatic backups: what its files are called, and which of them are kept.
import { access, mkdir, readdir, realpath, rm, stat, writeFile } from "node:fs/promises";
import { isAbsolute, join, relative, sep } from "node:path";
import { messageOf, Refusal } from "../../core/refusal";

/** Without this file the disk is not plugged in, even if the folder on which it is mounted is there. */
const MARKER_FILE = "glypt-backups.txt";
const MARKER_TEXT = "Glypt keeps its backups here. To use one, stop Glypt and run: npx glypt restore FILE\r\n";
/** Kept whatever their day. */
const LATEST_KEPT = 2;
const NAME = /^glypt-backup-(\d+-\d\d-\d\d)T\d{4}-([0-9a-f]{8})-(\d+)(-partial)?\.db$/;

export interface BackupFile {
  name: string;
  day: string;
  /** Counts up. It gives the order, since the date in the name may be wrong. */
  number: number;
  /** Made from a damaged database. */
  isPartial: boolean;
}

/** `tag` names the venue, so that a venue that starts afresh never prunes the backups of the one that was lost. */
export function backupName(tag: string, number: number, isPartial: boolean): string {
  const now = new Date();
  const local = new Date(now.getTime() - 60_000 * now.getTimezoneOffset()).toISOString();
  return `glypt-backup-${local.slice(0, 16).replace(":", "")}-${tag}-${number}${isPartial ? "-partial" : ""}.db`;
}

/** This venue's automatic backups, the latest first. No other file is ever touched. */
export async function listBackups(folder: string, tag: string): Promise<BackupFile[]> {
  const files = (await readdir(folder)).flatMap((name) => {
    const [, day, owner, number, partial] = NAME.exec(name) ?? [];
    return owner === tag ? [{ name, day, number: Number(number), isPartial: partial !== undefined }] : [];
  });
  return files.sort((a, b) => b.number - a.number);
}

/** All but the latest few, the last of each of the latest days that have one, and the latest that is whole. */
export function outdated(files: BackupFile[], keepDays: number): BackupFile[] {
  const lastOfEachDay = files.filter((file) => files.find(({ day }) => day === file.day) === file);
  const kept = [...files.slice(0, LATEST_KEPT), ...lastOfEachDay.slice(0, keepDays), latestWhole(files)];
  return files.filter((file) => !kept.includes(file));
}

export function latestWhole(files: BackupFile[]): BackupFile | undefined {
  return files.find(({ isPartial }) => !isPartial);
}

/** What a backup that was cut off left behind. */
export async function removeDrafts(folder: string, tag: string): Promise<void> {
  const drafts = (await readdir(folder)).filter((name) => name.includes(`-${tag}-`) && name.endsWith(".part"));
  for (const name of drafts) await rm(join(folder, name), { force: true });
}

/** Makes the folder if its parent is there, and marks it. */
export async function markBackupFolder(folder: string): Promise<void> {
  if (!isAbsolute(folder)) throw new Refusal(`Give the folder's whole path, from the disk's root. ${folder} is not.`);
  try {
    if (!(await stat(folder).catch(() => undefined))) await mkdir(folder, { mode: 0o700 });
    // The server hands that folder's files to anyone.
    const fromPages = relative(await realpath(join(__dirname, "../web")), await realpath(folder));
    if (fromPages.split(sep)[0] !== ".." && !isAbsolute(fromPages)) throw new Error("it is among Glypt's public pages");
    await writeFile(join(folder, MARKER_FILE), MARKER_TEXT);
  } catch (error) {
    const isMissing = (error as NodeJS.ErrnoException).code === "ENOENT";
    const cause = isMissing ? "the disk or folder that should hold it is not there" : messageOf(error);
    throw new Refusal(`Cannot keep backups in ${folder}: ${cause}.`);
  }
}

export async function requireBackupFolder(folder: string): Promise<void> {
  await access(join(folder, MARKER_FILE)).catch(() => {
    throw new Refusal(`The backup folder ${folder} is not there. Plug its disk in, or save the folder again.`);
  });
}
