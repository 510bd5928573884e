// The booth's page for the headsets.
import { useRef, useState } from "preact/hooks";
import { type Overview, stationsSchema } from "../protocol/booth-wire";
import { send, useAction, useAnswer } from "./calls";
import { type Filled, Form, Labelled, Outcome } from "./controls";
import { LaunchLink, makeLaunchLink } from "./launch-link";
import { useWallReview } from "./live-view";
import { StationCard } from "./station-card";

/** Where staff pair headsets, see what each is doing, and send it commands. */
export function StationsPage({ overview }: { overview: Overview }) {
  const answer = useAnswer(stationsSchema, "/api/stations", 1500);
  const live = useWallReview().value?.live;
  const action = useAction();
  const { stations = [], waiting = [] } = answer.value ?? {};
  // The form is out of the way during the day. It opens when it is needed, and does not shut under anyone's hands.
  const hasBeenWanted = useRef(false);
  hasBeenWanted.current ||= answer.value !== undefined && (stations.length === 0 || waiting.length > 0);
  const approve = async ({ text, reset }: Filled) => {
    await send("POST", "/api/stations", { code: text("code"), name: text("name") });
    reset();
    return `${text("name")} is paired.`;
  };
  return (
    <>
      <h1>Headsets</h1>
      <details class="fleet" open={hasBeenWanted.current}>
        <summary>Add a headset by its code</summary>
        <Form class="card" action={action} submit={approve}>
          <p>
            In its browser, open <b>{overview.addresses.join(" or ") || location.origin}</b>. The opening panel shows a
            code. {waiting.length > 0 && <b>Headsets showing a code now: {waiting.length}.</b>}
          </p>
          <div class="line">
            <Labelled label="Code">
              <input name="code" inputMode="numeric" autocomplete="off" required />
            </Labelled>
            <Labelled label="Name">
              <input name="name" maxLength={40} placeholder="As on its label" autocomplete="off" required />
            </Labelled>
            <button class="main">Approve</button>
          </div>
        </Form>
      </details>
      <FleetForm addresses={overview.addresses} />
      <Outcome of={answer} />
      <div class="stations">
        {stations.map((station) => (
          <StationCard
            key={station.id}
            station={station}
            addresses={overview.addresses}
            view={live?.find(({ stationId }) => stationId === station.id)}
          />
        ))}
      </div>
    </>
  );
}

/** Adds a headset that needs no code. */
function FleetForm({ addresses }: { addresses: string[] }) {
  const action = useAction();
  const [link, setLink] = useState<{ name: string; path: string }>();
  const add = async ({ text, reset }: Filled) => {
    const name = text("label");
    setLink({ name, path: await makeLaunchLink("/api/launch-links", { name }) });
    reset();
  };
  return (
    <details class="fleet">
      <summary>Add a headset that runs in kiosk mode</summary>
      <Form class="card" action={action} submit={add}>
        <p>Kiosk mode wipes a headset's browser. A launch link pairs it again, as the same headset and with no code.</p>
        <div class="line">
          <Labelled label="Label on the headset">
            <input name="label" maxLength={40} autocomplete="off" required />
          </Labelled>
          <button class="main">Make its link</button>
        </div>
        {link && <LaunchLink key={link.path} {...link} addresses={addresses} />}
      </Form>
    </details>
  );
}
