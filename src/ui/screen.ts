// A screen as plain data, which says nothing of how it is drawn.
/** One thing on a screen. Whatever has `press` is a button. */
export interface Item {
  /** A swatch shows only its picture, and its label is for screen readers. */
  kind:
    | "banner"
    | "title"
    | "text"
    | "story"
    | "note"
    | "card"
    | "tile"
    | "token"
    | "button"
    | "chip"
    | "key"
    | "die"
    | "swatch";
  label: string;
  /** An image's address. */
  picture?: string;
  /** The width of a banner's picture over its height. Other pictures are square. */
  aspect?: number;
  press?: () => void;
  chosen?: boolean;
  disabled?: boolean;
}

/** Rows of items. The same screen is drawn as a panel in VR and as HTML on a flat display. */
export type Screen = Item[][];

/** What marks the exhibit as the venue's own. Its name may be empty. */
export interface VenueMark {
  name: string;
  logo?: HTMLImageElement;
}

/** Gives the address of an icon or a stone's picture by its name. */
export type Pictures = (name: string) => string;

/** Whether two screens look the same, but for which buttons are disabled. That changes in mid-stroke, and is cheap to show. */
export function hasSameItems(a: Screen, b: Screen): boolean {
  const withoutDisabled = (key: string, value: unknown) => (key === "disabled" ? undefined : value);
  return JSON.stringify(a, withoutDisabled) === JSON.stringify(b, withoutDisabled);
}

export function inRowsOf<T>(length: number, items: T[]): T[][] {
  return Array.from({ length: Math.ceil(items.length / length) }, (_, row) =>
    items.slice(row * length, (row + 1) * length),
  );
}

/** A small button with only a label. */
export function chip(label: string, chosen: boolean | undefined, press: () => void): Item {
  return { kind: "chip", label, chosen, press };
}
