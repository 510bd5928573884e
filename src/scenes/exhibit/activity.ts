import type { Item, Screen } from "../../ui/screen";
import type { VisitScreens } from "../../ui/visit-screens";
import type { Draft, StationStore } from "../../station/station-store";
import type { Visit } from "../../visit/visit";
import type { Place } from "../workshop/place";

/** What an activity has to work with. */
export interface Host {
  readonly place: Place;
  readonly visit: Visit;
  readonly store: StationStore;
  readonly screens: VisitScreens;
  /** Asks for the screens to be drawn again. */
  refresh(): void;
}

/** What a visitor does between choosing and the badge. */
export interface Activity {
  /** Grows with every change to the piece. */
  readonly revision: number;
  /** How much of a hidden figure is bare, from 0 to 1, or −1. */
  readonly progress: number;
  /** How much longer than usual to wait between drafts, for a piece that is slow to pack. */
  readonly draftDelaySeconds?: number;
  frame(seconds: number): void;
  /** What the main panel shows while the visit is open. */
  sheet?(): Screen;
  /** Called last before the frame is drawn. */
  draw?(): void;
  /** The rows of the menu above "start over" and "finish". */
  menu(): Screen;
  /** The bar at the foot of a flat display. */
  toolbar(): Screen;
  /** Stores the piece as it is now, off the render path. */
  saveDraft(draft: Omit<Draft, "bytes">): Promise<void>;
  /** Ends the work, puts the piece on show, and returns its file. */
  finish(): Promise<Uint8Array<ArrayBuffer>>;
  /** Buttons beside the badge on a flat display. `name` is for a downloaded file. */
  keepsakes(name: string, sizeMm: number): Item[];
  /** For `inspect`. */
  describe?(): object;
  dispose(): void;
}
