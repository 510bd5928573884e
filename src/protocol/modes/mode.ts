// What a mode's file must say. Modes are part of the protocol because the server and the booth need them too.

interface CommonFacts {
  /** It is stored with every piece, so it never changes. It is also the key of the mode's text in `src/ui/texts`. */
  name: string;
  /** What staff read in the booth. */
  label: string;
  /** The picture on the opening panel: a stone's picture from `assets/built/stones-128`, or an icon. */
  card: { stone: string } | { icon: string };
  /** Whether the visitor goes on to choose a figure. */
  hasFigure: boolean;
}

/** Names a .glypt file: "rock" or a figure's id, and whether to take the rock that is made to hide that figure. */
export interface StoneFile {
  id: string;
  inRock?: boolean;
}

/** A mode in which the visitor carves, and whose piece is a .glypt file. */
export interface SculptingMode extends CommonFacts {
  makes: "sculpture";
  /** Whether the surface that the visitor starts from has a rock's crust. */
  isWeathered: boolean;
  /** The stone to start from, and a figure inside it that tools cannot cut. `figure` is "" in a mode without one. */
  stones(figure: string): { first: StoneFile; hidden?: StoneFile };
}

/** A mode that opens the studio, and whose piece is a .glyptp file. */
export interface PaintingMode extends CommonFacts {
  makes: "painting";
}

export type ModeDefinition = SculptingMode | PaintingMode;
