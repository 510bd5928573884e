import type { Screen } from "../../ui/screen";
import type { VisitScreens } from "../../ui/visit-screens";
import type { Language } from "../../protocol/languages";
import { type Mode, type Stone } from "../../protocol/settings";
import type { Station } from "../../station/station";
import type { Choice } from "../../visit/visit";
import { figurePicture } from "./asset-shelf";

/** The opening panel: what to make, of which stone, in which language. */
export class Chooser {
  /** The visitor's own choice, which staff's setting then does not override. */
  language: Language | undefined;
  private stone: Stone = "marble";
  private mode: Mode | undefined;
  private page = 0;

  constructor(
    private readonly screens: VisitScreens,
    private readonly station: Station,
    private readonly on: { change(): void; choice(choice: Choice): void },
  ) {}

  /** Back to the first page. With `forgets`, as for a new visitor. */
  reset(forgets: boolean): void {
    this.mode = undefined;
    if (forgets) [this.stone, this.language] = ["marble", undefined];
  }

  screen(): Screen {
    const { screens, station, mode, stone } = this;
    const { texts } = screens;
    const change = (apply: () => unknown) => (apply(), this.on.change());
    if (mode) {
      return screens.figures(this.figuresFor(mode), this.page, {
        figure: (figure) => this.on.choice({ mode, stone, figure }),
        page: (page) => change(() => (page < 0 ? (this.mode = undefined) : (this.page = page))),
      });
    }
    const modes = station.settings.modes.filter((mode) => !hasFigure(mode) || this.figuresFor(mode).length > 0);
    const note = station.hasFailed ? texts.offline : station.code ? `${texts.pairingCode} ${station.code}` : "";
    return screens.opening(
      { modes: modes.length > 0 ? modes : ["free"], stone, note },
      {
        mode: (mode) =>
          hasFigure(mode) ? change(() => ([this.mode, this.page] = [mode, 0])) : this.on.choice({ mode, stone }),
        stone: (stone) => change(() => (this.stone = stone)),
        language: (language) => change(() => (this.language = language)),
      },
    );
  }

  private figuresFor(mode: Mode): { id: string; name: string; picture: string }[] {
    const { figures, ownFigures } = this.station.settings;
    return [
      ...ownFigures.filter(({ modes }) => modes.some((offered) => offered === mode)),
      ...figures.map((id) => ({ id, name: this.screens.texts[id] })),
    ].map(({ id, name }) => ({ id, name, picture: figurePicture(id) }));
  }
}

function hasFigure(mode: Mode): boolean {
  return mode === "reveal" || mode === "remix";
}
