// The figure editor's controls, in the order in which a scan is tidied: its parts, its turn, its cut and its finish.
import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { fromAngles, inTurn, quarterTurns, toAngles } from "../../core/rotation";
import { WHOLE_BOX } from "../../core/trimming";
import type { ModelContents, Pose } from "../../protocol/figure-wire";
import { Choice } from "../controls";
import { FIRST_POSE, type Posing } from "./posing";

const QUARTER_TURNS = {
  "Tip forward": "x",
  "Roll left": "z",
  "Turn left": "yyy",
  "Tip back": "xxx",
  "Roll right": "zzz",
  "Turn right": "y",
};
const ANGLES = [
  { label: "Tip", axis: 0 },
  { label: "Roll", axis: 2 },
  { label: "Turn", axis: 1 },
];
const CROP_SIDES = ["Left", "Right", "Bottom", "Top", "Back", "Front"];
const RELIEFS: Record<Pose["relief"], string> = {
  auto: "Give it a flat back if it looks like a relief",
  front: "Give it a flat back",
  back: "Give it a flat back on its other side",
  off: "Only close its holes",
};

type Controls = Pick<Posing, "pose" | "change">;
type Part = ModelContents["parts"][number];

export function isKept({ number, fault }: Part, { drop, keep }: Pose): boolean {
  return fault ? keep.includes(number) : !drop.includes(number);
}

/** `onPointAt` is given the number of the part that has the pointer or the focus. */
export function PartControls({
  contents,
  pose,
  change,
  onPointAt,
}: Controls & { contents: ModelContents; onPointAt(part?: number): void }) {
  const { models, chosen = "", parts } = contents;
  const toggle = ({ number, fault }: Part) => {
    const list = fault ? "keep" : "drop";
    const others = pose[list].filter((other) => other !== number);
    change({ [list]: pose[list].includes(number) ? others : [...others, number] });
  };
  return (
    <>
      {models.length > 1 && (
        <Choice
          label="Model in the archive"
          name="model"
          choices={Object.fromEntries(models.map(({ path, label }) => [path, label]))}
          value={pose.model ?? chosen}
          onChange={(model) => change({ ...FIRST_POSE, model })}
        />
      )}
      {parts.length > 1 && (
        <Step
          title={`Parts: ${parts.filter((part) => isKept(part, pose)).length} of ${parts.length}`}
          isOpen={parts.length < 5}
        >
          <div class="parts">
            {parts.map((part) => (
              <label
                key={part.number}
                class="tick"
                onPointerEnter={() => onPointAt(part.number)}
                onPointerLeave={() => onPointAt()}
                onFocusIn={() => onPointAt(part.number)}
                onFocusOut={() => onPointAt()}
              >
                <input type="checkbox" checked={isKept(part, pose)} onChange={() => toggle(part)} />
                <span class="grows">{`Part ${part.number}${part.name && ":"} ${part.name}`}</span>
                <small>{detailOf(part)}</small>
              </label>
            ))}
          </div>
        </Step>
      )}
    </>
  );
}

function detailOf({ name, fault, triangles }: Part): string {
  return fault && !name.includes(fault) ? fault : `${triangles.toLocaleString("en")} triangles`;
}

export function TurnControls({
  pose,
  change,
  isPicking,
  setPicking,
}: Controls & { isPicking: boolean; setPicking(on: boolean): void }) {
  const turnTo = (rotate: number[]) => change({ rotate, stand: undefined });
  return (
    <Step title="Stand it upright, facing you" isOpen>
      <div class="buttons of-2">
        <button type="button" onClick={() => change({ stand: "auto" })}>
          Find its base
        </button>
        <button type="button" aria-pressed={isPicking} onClick={() => setPicking(!isPicking)}>
          Stand on this face…
        </button>
      </div>
      <div class="buttons">
        {Object.entries(QUARTER_TURNS).map(([label, turns]) => (
          <button
            key={label}
            type="button"
            onClick={() => turnTo(toAngles(inTurn(fromAngles(pose.rotate), quarterTurns(turns))))}
          >
            {label}
          </button>
        ))}
      </div>
      {ANGLES.map(({ label, axis }) => (
        <Slider
          key={label}
          label={label}
          unit="°"
          least={-180}
          most={180}
          value={pose.rotate[axis]}
          onChange={(angle) => turnTo(replaced(pose.rotate, axis, angle))}
        />
      ))}
    </Step>
  );
}

export function CutControls({ pose: { cut, cutTilt, crop }, change }: Controls) {
  // Each side is shown as how much it takes off, and stops short of the side opposite.
  const takenOff = (side: number) => Number(Math.abs(crop[side] - WHOLE_BOX[side]).toFixed(1));
  const takeOff = (side: number, percent: number) => {
    const taken = Math.min(percent, 99 - takenOff(side ^ 1));
    change({ crop: replaced(crop, side, Math.abs(WHOLE_BOX[side] - Math.max(0, taken))) });
  };
  return (
    <>
      <Step title="Cutting plane">
        <button type="button" onClick={() => change({ cut: "auto", cutTilt: FIRST_POSE.cutTilt })}>
          Cut off its table
        </button>
        <Slider
          label="Height"
          unit="%"
          least={0}
          most={99}
          value={cut === "auto" ? 0 : cut}
          onChange={(height) => change({ cut: height })}
        />
        {["Slope", "Lean"].map((label, i) => (
          <Slider
            key={label}
            label={label}
            unit="°"
            least={-180}
            most={180}
            value={cutTilt[i]}
            onChange={(angle) => change({ cutTilt: replaced(cutTilt, i, angle) })}
          />
        ))}
      </Step>
      <Step title="Crop box">
        {CROP_SIDES.map((label, side) => (
          <Slider
            key={label}
            label={label}
            unit="%"
            least={0}
            most={99}
            value={takenOff(side)}
            onChange={(percent) => takeOff(side, percent)}
          />
        ))}
      </Step>
    </>
  );
}

export function FinishControls({ pose, change, hasColours }: Controls & { hasColours: boolean }) {
  return (
    <>
      <Step title="If it is one-sided">
        <Choice
          label="A scan of one side only"
          name="relief"
          choices={RELIEFS}
          value={pose.relief}
          key={pose.relief}
          onChange={(relief) => change({ relief: relief as Pose["relief"] })}
        />
      </Step>
      <div class="line">
        <button type="button" aria-pressed={pose.plinth} onClick={() => change({ plinth: !pose.plinth })}>
          Plinth
        </button>
        {hasColours && (
          <button type="button" aria-pressed={pose.colours} onClick={() => change({ colours: !pose.colours })}>
            Keep its colours
          </button>
        )}
        <button type="button" onClick={() => change({ ...FIRST_POSE, stand: undefined, model: pose.model })}>
          Start again
        </button>
      </div>
    </>
  );
}

function replaced(values: number[], index: number, value: number): number[] {
  return values.map((old, i) => (i === index ? value : old));
}

function Step({ title, isOpen, children }: { title: string; isOpen?: boolean; children: ComponentChildren }) {
  return (
    <details class="step" open={isOpen}>
      <summary>{title}</summary>
      <div>{children}</div>
    </details>
  );
}

/** A slider for trying, and a field for an exact number. */
function Slider(props: {
  label: string;
  unit: string;
  least: number;
  most: number;
  value: number;
  onChange(value: number): void;
}) {
  const { label, unit, least, most, value } = props;
  // Kept here until it is confirmed, or the server's next answer would put the old number back under the fingers.
  const [typed, setTyped] = useState<string>();
  const take = ({ currentTarget: { valueAsNumber } }: { currentTarget: HTMLInputElement }) => {
    setTyped(undefined);
    props.onChange(Number.isNaN(valueAsNumber) ? value : Math.min(Math.max(valueAsNumber, least), most));
  };
  return (
    <div class="slider">
      <span aria-hidden="true">{label}</span>
      <input type="range" aria-label={label} min={least} max={most} step={0.5} value={value} onInput={take} />
      <input
        type="number"
        aria-label={`${label} in ${unit === "%" ? "per cent" : "degrees"}`}
        min={least}
        max={most}
        step="any"
        value={typed ?? value}
        onInput={(event) => setTyped(event.currentTarget.value)}
        onChange={take}
        onBlur={() => setTyped(undefined)}
      />
      <span aria-hidden="true">{unit}</span>
    </div>
  );
}
