// Keeps a headset's visits for the statistics, through reloads and hours without the server.
import { request } from "../protocol/request";
import { type VisitFacts, VISITS_PER_REQUEST } from "../protocol/statistics-wire";
import type { VisitState } from "../visit/states";
import { VisitFollower } from "../visit/visit-follower";
import { newId } from "./new-id";
import type { LoggedVisit, StationStore } from "./station-store";

/** More than a day of three-minute visits. Sent ones are kept too, for a server that is restored from a backup. */
const KEPT_VISITS = 500;

/** The latest visits. Nothing waits for it, and none of its failures reaches the visitor. */
export class VisitLog {
  private readonly follower: VisitFollower;
  private isSending = false;

  private constructor(
    private readonly store: StationStore,
    private visits: LoggedVisit[],
  ) {
    this.follower = new VisitFollower(newId, visits.at(-1)?.facts);
  }

  static async open(store: StationStore): Promise<VisitLog> {
    return new VisitLog(store, await store.visits());
  }

  /** Of the visit in progress. */
  get visitId(): string | undefined {
    return this.follower.visitId;
  }

  /** Call it after every transition. */
  follow(state: VisitState): void {
    const facts = this.follower.follow(state, Date.now());
    if (facts) this.note(facts);
  }

  /** Sends what the server of this epoch has not had yet. What fails is tried again at the next call. */
  async send(secret: string, epoch: string): Promise<void> {
    const unsent = this.visits.filter(({ sentTo }) => sentTo !== epoch).slice(0, VISITS_PER_REQUEST);
    if (unsent.length === 0 || this.isSending) return;
    this.isSending = true;
    try {
      const body = { sentAt: Date.now(), visits: unsent.map(({ facts }) => facts) };
      await request("POST", "/api/station/visits", { body, secret });
      // A visit that has changed meanwhile is a new entry, and so stays unsent.
      for (const visit of unsent) visit.sentTo = epoch;
      this.save();
    } finally {
      this.isSending = false;
    }
  }

  private note(facts: VisitFacts): void {
    const others = this.visits.filter((visit) => visit.facts.id !== facts.id);
    this.visits = [...others, { facts }].slice(-KEPT_VISITS);
    this.save();
  }

  private save(): void {
    // With the storage full, they are still sent from memory.
    this.store.saveVisits(this.visits).catch(() => undefined);
  }
}
