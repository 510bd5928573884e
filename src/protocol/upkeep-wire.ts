// What the booth and the server say to each other about the bin, the wall's screens and backups.
import { z } from "zod";
import { pieceSchema } from "./booth-wire";
import { idSchema, timeSchema } from "./wire";

export const BIN_DAYS = 7;
export const binnedPieceSchema = pieceSchema
  .pick({ id: true, badge: true, finishedAt: true })
  .extend({ reason: z.enum(["deleted", "expired"]), daysLeft: z.int() });
export type BinnedPiece = z.output<typeof binnedPieceSchema>;
export const binSchema = z.object({ count: z.int(), pieces: z.array(binnedPieceSchema) });

export const screenSchema = z.object({ id: idSchema, name: z.string(), addedAt: timeSchema, online: z.boolean() });
export type ScreenFacts = z.output<typeof screenSchema>;
export const screensSchema = z.object({
  screens: z.array(screenSchema),
  /** What the wall is showing. */
  pieces: z.array(pieceSchema),
});

export const MAX_BACKUP_HOURS = 24;
export const MAX_BACKUP_DAYS = 365;
export const backupSettingsSchema = z.object({
  /** On the server's computer. Empty for `backups` in the data folder. */
  folder: z
    .string()
    .trim()
    .max(1000)
    .regex(/^\P{Cc}*$/u, "must be one line of text")
    .default(""),
  everyHours: z.int().min(1).max(MAX_BACKUP_HOURS).default(2),
  /** For how many days the last backup of the day is kept. */
  keepDays: z.int().min(1).max(MAX_BACKUP_DAYS).default(7),
});
export type BackupSettings = z.output<typeof backupSettingsSchema>;

/** What could not be read, each in a few words, such as "the piece owl-anchor-lemon-moon". */
export const damageSchema = z.object({ unreadable: z.array(z.string()) });
export const backupResultSchema = damageSchema.extend({ path: z.string(), pieces: z.int() });
export type BackupResult = z.output<typeof backupResultSchema>;

export const backupsSchema = z.object({
  settings: backupSettingsSchema,
  /** The folder in use. */
  folder: z.string(),
  isOnDataDisk: z.boolean(),
  isRunning: z.boolean(),
  /** The last backup from which nothing is missing. */
  lastGood: backupResultSchema.pick({ path: true, pieces: true }).extend({ at: timeSchema }).nullable(),
  /** Why the last try failed, or "". */
  error: z.string(),
});
export type BackupFacts = z.output<typeof backupsSchema>;
