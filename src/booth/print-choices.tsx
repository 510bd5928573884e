import { FORMATS, type Print } from "../visit/booth-wire";
import { describeCheck, printCheckSchema } from "../volume/print-check";
import { MAX_PRINT_MM, MIN_PRINT_MM } from "../volume/print-size";
import { useAnswer, withQuery } from "./calls";
import { Choice, Labelled, Outcome } from "./controls";

const EXTRAS = {
  thicken: "Thicken weak places",
  engrave: "Plinth with the badge's words",
  plinth: "Plain plinth",
  simplify: "Smaller file",
};
type Extra = keyof typeof EXTRAS;

export function PrintChoices({ print, onChange }: { print: Print; onChange(print: Print): void }) {
  return (
    <div class="line">
      <Labelled label="Longest side (mm)">
        <input
          type="number"
          min={MIN_PRINT_MM}
          max={MAX_PRINT_MM}
          step="any"
          required
          defaultValue={print.sizeMm}
          onInput={({ currentTarget: input }) =>
            input.validity.valid && onChange({ ...print, sizeMm: input.valueAsNumber })
          }
        />
      </Labelled>
      <Choice
        label="Format"
        name="format"
        value={print.format}
        choices={Object.fromEntries(FORMATS.map((format) => [format, format.toUpperCase()]))}
        onChange={(format) => onChange({ ...print, format: format as Print["format"] })}
      />
      <fieldset>
        {Object.entries(EXTRAS).map(([key, label]) => (
          <label class="tick">
            <input
              type="checkbox"
              checked={print[key as Extra]}
              onChange={() => onChange({ ...print, [key]: !print[key as Extra] })}
            />
            {label}
          </label>
        ))}
      </fieldset>
    </div>
  );
}

/** How the piece would print with these choices. */
export function PrintReport({ path, print }: { path: string; print: Print }) {
  const answer = useAnswer(printCheckSchema, withQuery(`${path}/check`, print));
  if (answer.error) return <Outcome of={answer} />;
  return (
    <ul class="check" aria-label="Print check" aria-busy={!answer.isCurrent}>
      {answer.value ? (
        describeCheck(answer.value).map(({ text, warns }) => <li class={warns ? "trouble" : ""}>{text}</li>)
      ) : (
        <li>Checking…</li>
      )}
    </ul>
  );
}
