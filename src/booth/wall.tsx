// Recent pieces on a big screen.
import { render } from "preact";
import { wallSchema } from "../visit/booth-wire";
import { send, useAction, useAnswer } from "./calls";
import { Outcome } from "./controls";
import { PieceView } from "./piece-view";
import { StaffOnly } from "./sign-in";

function Wall() {
  // A lost connection shows nothing: the last pieces keep turning.
  const pieces = useAnswer(wallSchema, "/api/wall", 4000).value ?? [];
  const action = useAction();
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
          <button onClick={() => action.run(() => send("PATCH", `/api/pieces/${id}`, { hidden: true }))}>Hide</button>
        </figure>
      ))}
      <Outcome of={action} />
    </main>
  );
}

render(
  <StaffOnly>
    <Wall />
  </StaffOnly>,
  document.body,
);
