// What a visit makes. A headset stores these as they are, so a field is never renamed.
import { makesPainting, type Mode } from "../protocol/modes/modes";
import type { Stone } from "../protocol/settings";

/** A .glypt file, or a painting's .glyptp file. */
export type PieceFile = Uint8Array<ArrayBuffer>;

/** What a visitor chose to make. */
export interface Choice {
  mode: Mode;
  stone: Stone;
  /** The figure's id, in a mode that has one. */
  figure?: string;
  /** The finished sculpture that is being coloured. In a draft of the first release, the mode is then the studio's. */
  colours?: { id: string; badge: number | null };
}

/** Whether "Colour it" can follow the badge. It comes only once, so that every visit ends. */
export function canBeColoured({ mode, colours }: Choice): boolean {
  return !makesPainting(mode) && colours === undefined;
}

/** A visit in progress, from which it can be resumed after a reload. */
export interface Draft {
  id: string;
  choice: Choice;
  secondsLeft: number;
  savedAt: number;
  /** The visit that the statistics count it under, since a wiped headset has no other record of that. */
  visitId?: string;
  bytes: PieceFile;
}

/** A finished piece. */
export interface Piece {
  id: string;
  /** Null when the reserve was empty. The server then gives it one. */
  badge: number | null;
  mode: Mode;
  stone: Stone;
  finishedAt: number;
  /** The piece whose colours this is. */
  colours?: string;
  /** The draft that it grew from, which the server may have a copy of. */
  draftId?: string;
  bytes: PieceFile;
}
