import { request } from "../../protocol/request";
import { FIGURES, type Offer } from "../../protocol/settings";
import type { Choice } from "../../visit/visit";

/**
 * Keeps the stones and pictures in memory. With a self-made certificate the browser caches nothing, and the network
 * may be gone by the time a visitor chooses.
 */
export class AssetShelf {
  private readonly files = new Map<string, Promise<Uint8Array<ArrayBuffer>>>();
  private readonly pictures = new Map<string, string>();
  private stocked = "";

  constructor(private readonly secret: string) {}

  /** A picture that has not come yet is blank. */
  readonly picture = (name: string): string => this.pictures.get(name) ?? this.pictures.get("blank") ?? "";

  /** What the opening panel shows. */
  async loadOpening(): Promise<void> {
    const icons = (await (await request("GET", "/assets/icons/all.json")).json()) as Record<string, string>;
    for (const [name, svg] of Object.entries(icons))
      this.pictures.set(name, `data:image/svg+xml,${encodeURIComponent(svg)}`);
    const cards = { free: "free", reveal: "reveal", remix: "elephant" };
    await Promise.all(
      Object.entries(cards).map(([name, file]) => this.loadPicture(name, `/assets/stones-128/${file}.png`)),
    );
  }

  /** Fetches all that the settings offer, one file at a time, and forgets the rest. It is cheap to call again. */
  async stock({ figures: builtIn, ownFigures, resolution }: Offer): Promise<void> {
    const figures = [...ownFigures.map(({ id }) => id), ...builtIn];
    const wanted = JSON.stringify([figures, resolution]);
    if (wanted === this.stocked) return;
    this.stocked = wanted;
    const stones = [
      stonePath("rock", resolution),
      ...figures.flatMap((id) => [stonePath(id, resolution), stonePath(id, resolution, "-rock")]),
    ];
    for (const path of this.files.keys()) if (!stones.includes(path)) this.files.delete(path);
    try {
      for (const id of figures) await this.loadPicture(figurePicture(id), stonePath(id, 128).replace(".glypt", ".png"));
      for (const path of stones) await this.file(path);
    } catch (error) {
      this.stocked = "";
      throw error;
    }
  }

  /** The .glypt files that a visit starts from. */
  async stones({ mode, figure = "" }: Choice, resolution: number): Promise<{ first: Uint8Array; figure?: Uint8Array }> {
    if (mode === "free") return { first: await this.file(stonePath("rock", resolution)) };
    const toy = await this.file(stonePath(figure, resolution));
    return mode === "remix"
      ? { first: toy }
      : { first: await this.file(stonePath(figure, resolution, "-rock")), figure: toy };
  }

  private async loadPicture(name: string, path: string): Promise<void> {
    if (this.pictures.has(name)) return;
    this.pictures.set(name, URL.createObjectURL(await (await request("GET", path, { secret: this.secret })).blob()));
  }

  private file(path: string): Promise<Uint8Array<ArrayBuffer>> {
    let file = this.files.get(path);
    if (!file) {
      file = request("GET", path, { secret: this.secret }).then(
        async (response) => new Uint8Array(await response.arrayBuffer()),
      );
      this.files.set(path, file);
      file.catch(() => this.files.delete(path));
    }
    return file;
  }
}

/** Apart from the icons' names, some of which are figures' names too. */
export function figurePicture(id: string): string {
  return `figure ${id}`;
}

function stonePath(id: string, resolution: number, variant = ""): string {
  const isBuiltIn = id === "rock" || FIGURES.some((name) => name === id);
  return isBuiltIn
    ? `/assets/stones-${resolution}/${id}${variant}.glypt`
    : `/api/station/figures/${id}/${resolution}${variant}.glypt`;
}
