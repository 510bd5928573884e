// The figure editor: a model beside its stone, the controls that tidy it, and the form that saves it.
import { useEffect, useState } from "preact/hooks";
import { CARVING_STARTS, contentsSchema, type ModelContents, modelSchema } from "../protocol/figure-wire";
import { FIGURE_MODES, modeLabels } from "../protocol/modes/modes";
import { request, requestJson } from "../protocol/request";
import { MAX_STORY_LENGTH } from "../protocol/settings";
import { announceChange, useAction, useAnswer, withQuery } from "./calls";
import { type Filled, Form, Labelled, Outcome, Ticks } from "./controls";
import { OriginalView } from "./figure-editor/original-view";
import { CutControls, FinishControls, isKept, PartControls, TurnControls } from "./figure-editor/pose-controls";
import { SLOW_MS, usePosing } from "./figure-editor/posing";
import { PieceView } from "./piece-view";

interface Props {
  id: string;
  name: string;
  onDone(name: string): void;
}

export function ModelEditor({ id, name, onDone }: Props) {
  const path = `/api/models/${id}`;
  const { pose, change, carved, error, isBusy } = usePosing(path);
  const [contents, setContents] = useState<ModelContents>();
  const [isPicking, setPicking] = useState(false);
  const [litPart, setLitPart] = useState<number>();
  const reading = useAction();
  const saving = useAction();
  useEffect(() => {
    const from = withQuery(`${path}/contents`, { model: pose.model });
    let isWanted = true;
    reading.run(async () => {
      const answer = await requestJson(contentsSchema, "GET", from, { timeoutMs: SLOW_MS });
      if (isWanted) setContents(answer);
    });
    return () => {
      isWanted = false;
    };
  }, [pose.model]);
  if (!contents) return reading.error ? <Outcome of={reading} /> : <Progress path={path} />;

  const save = async ({ text, all }: Filled) => {
    const body = { ...pose, name: text("name"), story: text("story"), modes: all("modes") };
    await request("POST", `${path}/figure`, { body, timeoutMs: SLOW_MS });
    announceChange();
    onDone(text("name"));
  };
  const standOn = (stand: number[]) => {
    setPicking(false);
    change({ stand });
  };
  const controls = { pose, change };
  return (
    <div class="editor">
      <section class="card views">
        <div class="pair">
          <figure>
            <figcaption>Original</figcaption>
            <OriginalView
              path={withQuery(`${path}/original`, { model: pose.model, colours: pose.colours })}
              pose={pose}
              kept={contents.parts.filter((part) => isKept(part, pose)).map(({ number }) => number)}
              lit={litPart}
              onPick={isPicking ? standOn : undefined}
            />
          </figure>
          <figure>
            <figcaption>In stone</figcaption>
            {carved && !error ? (
              <PieceView
                key={carved.rotate.join()}
                path={`${path}/file?revision=${carved.revision}`}
                stone="marble"
                label="The model in stone, from the front"
              />
            ) : (
              <div class="view">
                <canvas />
              </div>
            )}
            {(isBusy || saving.busy) && <Progress path={path} />}
          </figure>
        </div>
        <Outcome of={{ error }} />
        <div role="status" class="check" aria-busy={isBusy}>
          {!error && carved && <Findings {...carved} />}
        </div>
      </section>
      <section>
        <div class="card tools" inert={saving.busy}>
          <PartControls {...controls} contents={contents} onPointAt={setLitPart} />
          <TurnControls {...controls} isPicking={isPicking} setPicking={setPicking} />
          <CutControls {...controls} />
          <FinishControls {...controls} hasColours={contents.hasColours} />
        </div>
        <Form class="card" action={saving} submit={save}>
          <FigureFields name={name} modes={[...FIGURE_MODES]} />
          <button class="main" disabled={isBusy || error !== ""}>
            Save the figure
          </button>
        </Form>
      </section>
    </div>
  );
}

function Findings({ triangles, floatingParts, notes }: { triangles: number; floatingParts: number; notes: string[] }) {
  return (
    <>
      {notes.map((note) => (
        <p key={note} class="note">
          {note}
        </p>
      ))}
      {floatingParts > 0 && <p class="note">Floating parts: {floatingParts}. Each is held by a strut.</p>}
      <small>
        Made from {triangles.toLocaleString("en")} triangles. Drag a view to look around, and scroll to zoom.
      </small>
    </>
  );
}

export function FigureFields({ name, story, modes }: { name: string; story?: string; modes: string[] }) {
  return (
    <>
      <Labelled label="Name">
        <input name="name" defaultValue={name} maxLength={40} required />
      </Labelled>
      <Labelled label="A sentence of history" hint="Visitors read it when they reveal the figure. It may stay empty.">
        <input name="story" defaultValue={story} maxLength={MAX_STORY_LENGTH} />
      </Labelled>
      <Ticks label="Offer it for" name="modes" choices={modeLabels(FIGURE_MODES)} values={modes} />
    </>
  );
}

function Progress({ path }: { path: string }) {
  const progress = useAnswer(modelSchema, path, 300).value?.progress ?? 0;
  const isCarving = progress >= CARVING_STARTS;
  return (
    <label class="working">
      {isCarving ? "Carving the stone…" : progress > 0 ? "Tidying the model…" : "Reading the model…"}
      {isCarving ? <progress key="carving" value={progress} /> : <progress />}
    </label>
  );
}
