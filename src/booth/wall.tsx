// Recent pieces on a big screen. Anyone can walk up to it, so it never keeps a staff session.
import "../core/zod-without-eval";
import { render } from "preact";
import { useEffect, useState } from "preact/hooks";
import { sessionSchema, wallSchema } from "../protocol/booth-wire";
import { requestJson } from "../protocol/request";
import { explain, send, SIGNED_OUT, useAnswer } from "./calls";
import { Outcome } from "./controls";
import { PieceView } from "./piece-view";
import { StaffOnly } from "./sign-in";

const RETRY_MS = 3000;

function WallScreen() {
  const [stage, setStage] = useState<"starting" | "showing" | "signed-out">("starting");
  useEffect(() => addEventListener(SIGNED_OUT, () => setStage("signed-out")), []);
  const becomeScreen = <BecomeScreen onDone={() => setStage("showing")} />;
  if (stage === "signed-out") return <StaffOnly title="Show the wall on this screen">{becomeScreen}</StaffOnly>;
  return stage === "starting" ? becomeScreen : <Wall />;
}

/** Trades this browser's staff session, if it has one, for a screen's credential. */
function BecomeScreen({ onDone }: { onDone(): void }) {
  const [error, setError] = useState("");
  useEffect(() => {
    let timer = 0;
    const trade = async () => {
      try {
        const { signedIn } = await requestJson(sessionSchema, "GET", "/api/public/session");
        if (signedIn) await send("POST", "/api/screens");
        onDone();
      } catch (failure) {
        setError(explain(failure));
        timer = window.setTimeout(trade, RETRY_MS);
      }
    };
    void trade();
    return () => clearTimeout(timer);
  }, []);
  return <Outcome of={{ error }} />;
}

function Wall() {
  // A lost connection shows nothing: the last pieces keep turning.
  const pieces = useAnswer(wallSchema, "/api/wall", 4000).value ?? [];
  return (
    <main class={`wall of-${pieces.length}`}>
      {pieces.length === 0 && <h1>Glypt</h1>}
      {pieces.map(({ id, stone, isColoured }) => (
        <figure key={id}>
          <PieceView
            path={`/api/pieces/${id}/look?coloured=${isColoured}`}
            stone={stone}
            label="A visitor's piece"
            turns
          />
        </figure>
      ))}
    </main>
  );
}

render(<WallScreen />, document.body);
