import { FORMATS, type Print } from "../visit/booth-wire";
import { MAX_PRINT_MM, MIN_PRINT_MM } from "../volume/print-size";
import { Choice, Labelled } from "./controls";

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
      <label class="tick">
        <input type="checkbox" checked={print.plinth} onChange={() => onChange({ ...print, plinth: !print.plinth })} />
        Plinth
      </label>
    </div>
  );
}
