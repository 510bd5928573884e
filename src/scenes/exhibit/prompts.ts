// The exhibit's reminders, which come by the clock.
import type { Host } from "./activity";

/** A visitor who has pressed nothing for this long is shown how to point at the opening panel. */
const POINT_HINT_SECONDS = 4;

/** Prompts the visitor at both ends of a visit: how to choose, and that time is nearly up. */
export class Prompts {
  private idleSeconds = 0;
  private wasEndingSoon = false;

  constructor(private readonly host: Host) {}

  restartIdleTime(): void {
    this.idleSeconds = 0;
  }

  /** Call it in every frame of choosing in VR. It also brings the bench to the visitor. */
  awaitChoice(seconds: number): void {
    const { workshop, vr, hint, pointers } = this.host.place;
    if (vr.knowsHead) workshop.easeTo(vr.camera.position, seconds);
    const isPressing = pointers[0].input.use.isDown || pointers[1].input.use.isDown;
    this.idleSeconds = isPressing ? 0 : this.idleSeconds + seconds;
    if (this.idleSeconds > POINT_HINT_SECONDS) hint.show("point", 0.08, 0.42, -0.12, seconds);
    else hint.hide();
  }

  /** Call it in every frame. It warns once, as the clock enters its last seconds. */
  warnOfEnd(): void {
    const { visit, place, screens } = this.host;
    if (visit.isEndingSoon && !this.wasEndingSoon) {
      place.signs.announce(screens.texts.endingSoon);
      place.sounds.play("warning");
      for (const hand of place.vr.hands) hand.pulse(0.7, 250);
    }
    this.wasEndingSoon = visit.isEndingSoon;
  }
}
