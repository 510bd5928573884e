// One headset's card: what it is doing, what it needs, and what staff can do with it.
import { useState } from "preact/hooks";
import { LOW_BATTERY, needsOf } from "../protocol/attention";
import { pieceSchema, type StationFacts } from "../protocol/booth-wire";
import type { DraftFacts } from "../protocol/draft-wire";
import type { Phase } from "../protocol/phases";
import type { StaffView } from "../protocol/wall-wire";
import { send, useAction } from "./calls";
import { Badge, Outcome, when } from "./controls";
import { LaunchLink, makeLaunchLink } from "./launch-link";
import { LiveView } from "./live-view";
import { SelfTestResult } from "./self-test-result";

const STATES: Record<Phase, string> = {
  choosing: "Free",
  ready: "About to start",
  sculpting: "At work",
  saving: "Saving",
  badge: "Showing the badge",
};

interface CardProps {
  station: StationFacts & { drafts: DraftFacts[] };
  addresses: string[];
  /** What it is making now. */
  view?: StaffView;
}

export function StationCard({ station, addresses, view }: CardProps) {
  const { id, name, online, revoked, report, selfTest, drafts } = station;
  const action = useAction();
  const command = (what: string) => () =>
    action.run(() => send("POST", `/api/stations/${id}/commands`, { action: what }));
  const keep = async (draft: DraftFacts) => {
    const piece = pieceSchema.parse(await (await send("POST", `/api/drafts/${draft.id}/piece`)).json());
    location.hash = `piece/${piece.id}`;
  };
  const needs = needsOf(station);
  const isVisit = online && (report?.phase === "ready" || report?.phase === "sculpting");
  const left = Math.ceil(report?.secondsLeft ?? 0);
  // The newest draft of a headset in use is its visitor's piece, which nobody has left behind.
  const unfinished = online && report?.phase !== "choosing" ? drafts.slice(1) : drafts;
  return (
    <section class={needs.length > 0 ? "card needs-hand" : "card"} aria-label={name}>
      <div class="line">
        <h2>
          {name} {needs.length > 0 && <span class="flag">Needs a hand</span>}
        </h2>
        {!revoked && report?.battery && <Battery {...report.battery} />}
      </div>
      {needs.map((need) => (
        <p class="trouble">{need}</p>
      ))}
      <p class={online && needs.length === 0 ? "success" : "quiet"}>
        {stateOf(station)}
        {isVisit && ` · ${Math.floor(left / 60)}:${String(left % 60).padStart(2, "0")} left`}
      </p>
      {view && <LiveView view={view} />}
      <small class="facts">
        {factsOf(station).map((fact) => (
          <span>{fact} </span>
        ))}
      </small>
      {report && report.lastBadge !== null && (
        <div class="line">
          Last badge <Badge badge={report.lastBadge} />
        </div>
      )}
      {unfinished.map((draft) => (
        <div key={draft.id} class="line">
          Unfinished piece of {when(draft.savedAt)}
          <button disabled={action.busy} onClick={() => action.run(() => keep(draft))}>
            Give it a badge
          </button>
        </div>
      ))}
      {selfTest && <SelfTestResult id={id} result={selfTest} />}
      {!revoked && (
        <div class="line">
          <button disabled={!isVisit} onClick={command("add-time")}>
            Add a minute
          </button>
          <button disabled={!isVisit} onClick={command("end")}>
            End visit
          </button>
          <button disabled={!online} onClick={command("reset")}>
            Reset
          </button>
        </div>
      )}
      {!revoked && (
        <details class="set-up">
          <summary>Set up and test</summary>
          <button disabled={!online || report?.phase !== "choosing"} onClick={command("self-test")}>
            Self-test
          </button>
          <Pairing station={station} addresses={addresses} />
        </details>
      )}
      <Outcome of={action} />
    </section>
  );
}

function stateOf({ revoked, online, report }: StationFacts): string {
  if (revoked) return "Revoked";
  if (!online || !report) return "Not connected";
  // Staff must not hand a visitor a headset that shows only its browser.
  return report.phase === "choosing" && report.inVr === false ? "Not ready for a visitor" : STATES[report.phase];
}

function Battery({ level, isCharging }: { level: number; isCharging: boolean }) {
  return (
    <small class="battery">
      <meter value={level} low={LOW_BATTERY + 0.01} high={0.4} optimum={1} aria-hidden="true" />
      Battery {Math.round(100 * level)}%{isCharging && ", charging"}
    </small>
  );
}

function factsOf({ online, report, lastSeenAt }: StationFacts): string[] {
  const seen = lastSeenAt > 0 ? `last seen ${when(lastSeenAt)}` : "never seen yet";
  if (!report) return [seen];
  const { inVr, framesPerSecond, unsent, reserve, hasOfflineCopy } = report;
  const facts = [
    online && inVr !== null && (inVr ? "In VR" : "Not in VR"),
    // The flat page's frame rate says nothing of the headset's.
    online && inVr !== false && `${Math.round(framesPerSecond)} frames a second`,
    `${unsent} unsent`,
    `${reserve} badges in reserve`,
    hasOfflineCopy && "reloads offline",
    seen,
  ];
  return facts.filter((fact) => typeof fact === "string");
}

/** The buttons that say which headset this is. */
function Pairing({ station: { id, name, launchLinkAt }, addresses }: CardProps) {
  const action = useAction();
  const [linkPath, setLinkPath] = useState("");
  const path = `/api/stations/${id}`;
  const rename = async () => {
    const typed = prompt("The headset's new name", name);
    if (typed !== null) await send("PATCH", path, { name: typed });
  };
  const makeLink = async () => {
    if (launchLinkAt === null || confirm(`Make a new link for ${name}? The old one stops working.`))
      setLinkPath(await makeLaunchLink(`${path}/launch-link`));
  };
  const revokeLink = async () => {
    if (!confirm(`Cancel the link of ${name}? The headset stays paired until its browser is wiped.`)) return;
    await send("DELETE", `${path}/launch-link`);
    setLinkPath("");
  };
  const revoke = async () => {
    if (confirm(`Revoke ${name}? It keeps its unsent pieces until it is paired again.`)) await send("DELETE", path);
  };
  return (
    <>
      <div class="line">
        <button onClick={() => action.run(rename)}>Rename</button>
        <button onClick={() => action.run(makeLink)}>{launchLinkAt === null ? "Launch link" : "New link"}</button>
        {launchLinkAt !== null && <button onClick={() => action.run(revokeLink)}>Cancel link</button>}
        <button class="danger" onClick={() => action.run(revoke)}>
          Revoke
        </button>
      </div>
      {linkPath && <LaunchLink name={name} path={linkPath} addresses={addresses} />}
      <Outcome of={action} />
    </>
  );
}
