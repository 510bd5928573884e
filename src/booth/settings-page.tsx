import { LANGUAGE_NAMES } from "../visit/languages";
import { FIGURES, MAX_PAINT_CELLS, MIN_PAINT_CELLS, type Mode, settingsSchema } from "../visit/settings";
import { MAX_WALL_MM, MIN_WALL_MM } from "../volume/print-check";
import { MAX_PRINT_MM, MIN_PRINT_MM } from "../volume/print-size";
import { send, useAction, useAnswer } from "./calls";
import { Choice, type Filled, Form, Labelled, Outcome, Ticks } from "./controls";
import { SmtpForm } from "./smtp-form";

export const MODE_NAMES: Record<Mode, string> = {
  free: "Carve freely",
  reveal: "Find a figure",
  remix: "Change a toy",
  paint: "Paint in the air",
};

export function SettingsPage() {
  const answer = useAnswer(settingsSchema, "/api/settings");
  const action = useAction();
  const settings = answer.value;
  if (!settings) return <Outcome of={answer} />;
  const figures = Object.fromEntries(FIGURES.map((name) => [name, name[0].toUpperCase() + name.slice(1)]));
  const save = async ({ text, all }: Filled) => {
    const numbers = ["visitSeconds", "resolution", "printSizeMm", "minWallMm", "paintCells", "retentionDays"];
    await send("PUT", "/api/settings", {
      ...settings,
      ...Object.fromEntries(numbers.map((name) => [name, Number(text(name))])),
      ...Object.fromEntries(["language", "look", "publicUrl"].map((name) => [name, text(name)])),
      modes: all("modes"),
      colouring: all("colouring").length > 0,
      figures: all("figures"),
    });
    return "Saved. Each headset takes the settings before its next visit.";
  };
  return (
    <div class="columns">
      <Form class="card" action={action} submit={save}>
        <h1>The visit</h1>
        <div class="line">
          <Labelled label="Length (seconds)">
            <input
              name="visitSeconds"
              type="number"
              min={10}
              max={3600}
              defaultValue={settings.visitSeconds}
              required
            />
          </Labelled>
          <Choice label="First language" name="language" choices={LANGUAGE_NAMES} value={settings.language} />
        </div>
        <Ticks label="Modes" name="modes" choices={MODE_NAMES} values={settings.modes} />
        <Ticks
          label="After carving"
          name="colouring"
          choices={{ yes: "Visitors may colour their sculpture" }}
          values={settings.colouring ? ["yes"] : []}
        />
        <Ticks label="Figures" name="figures" choices={figures} values={settings.figures} />
        <div class="line">
          <Choice
            label="Look"
            name="look"
            choices={{ smooth: "Smooth", classic: "Classic (blocky, slower)" }}
            value={settings.look}
          />
          <Choice
            label="Resolution"
            name="resolution"
            choices={{ 128: "128³", 256: "256³ (finer, slower)" }}
            value={String(settings.resolution)}
          />
          <Labelled label="Cells in a painting">
            <input
              name="paintCells"
              type="number"
              min={MIN_PAINT_CELLS}
              max={MAX_PAINT_CELLS}
              defaultValue={settings.paintCells}
              required
            />
          </Labelled>
        </div>
        <h2>Pieces</h2>
        <div class="line">
          <Labelled label="Print size (mm)">
            <input
              name="printSizeMm"
              type="number"
              step="any"
              min={MIN_PRINT_MM}
              max={MAX_PRINT_MM}
              defaultValue={settings.printSizeMm}
              required
            />
          </Labelled>
          <Labelled label="Thinnest wall (mm)">
            <input
              name="minWallMm"
              type="number"
              step="any"
              min={MIN_WALL_MM}
              max={MAX_WALL_MM}
              defaultValue={settings.minWallMm}
              required
            />
          </Labelled>
          <Labelled label="Keep pieces for (days)">
            <input
              name="retentionDays"
              type="number"
              min={1}
              max={3650}
              defaultValue={settings.retentionDays}
              required
            />
          </Labelled>
        </div>
        <Labelled
          label="Address for visitors' phones"
          hint="For the slip's QR code. Leave it empty for this computer's address."
        >
          <input name="publicUrl" type="url" defaultValue={settings.publicUrl} />
        </Labelled>
        <button class="main">Save settings</button>
      </Form>
      <SmtpForm />
    </div>
  );
}
