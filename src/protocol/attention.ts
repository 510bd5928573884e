// Says when a headset needs a hand from staff.
import type { StationFacts } from "./booth-wire";

export const LOW_BATTERY = 0.2;
/** Below this, staff should bring the headset to the Wi-Fi soon. */
const LOW_RESERVE = 30;

/** What staff should do about a headset, the most urgent first. One that only sleeps on its table needs nothing. */
export function needsOf({ revoked, online, report }: Pick<StationFacts, "revoked" | "online" | "report">): string[] {
  if (revoked || !report) return [];
  const { problem, inVr, battery, phase, unsent, reserve } = report;
  const isLow = battery !== null && !battery.isCharging && battery.level <= LOW_BATTERY;
  const needs = [
    problem,
    online && inVr === false && "It is not in VR. Put it on and press Enter VR.",
    !online && (phase === "sculpting" || phase === "saving") && "It went silent in the middle of a visit.",
    !online && unsent > 0 && "It has unsent pieces. Wake it within range of the Wi-Fi.",
    isLow && "Its battery is low. Charge it.",
    !online &&
      reserve < LOW_RESERVE &&
      "Its badges are running out. Without one a piece is still saved, and found by time and headset.",
  ];
  return needs.filter((need): need is string => Boolean(need));
}
