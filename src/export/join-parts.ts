// Joins many loose parts, as a painting's strokes are, to each other and to a plinth, by the shortest struts.
import { Box } from "../core/box";
import { clamp } from "../core/math";
import { length, type Triple } from "../core/vec3";
import { densityAt, type Field, SOLID } from "../volume/field";
import { rod } from "../volume/modelling/shapes";

/** A part whose longest side is under this share of the piece's is a speck, and is left out. */
const SPECK_SHARE = 0.02;
/** A strut must bear this many newtons, a light push of a finger, at the far end of what it carries. */
const PUSH_NEWTONS = 2;
/** What printed PLA bears across its layers, in newtons to a square millimetre. */
const STRENGTH = 30;
/** In voxels. A thinner strut could break up in the grid, and a thicker one would not fit its margin. */
const LEAST_RADIUS = 1.3;
const MOST_RADIUS = 4.5;

interface Part {
  voxels: number[];
  box: Box;
}

/** Two parts, and the voxel of each that is nearest to the other. */
interface Gap {
  parts: [number, number];
  ends: [Triple, Triple];
  length: number;
}

/** A copy of a field without its specks, in which struts form a minimum spanning tree of its parts and the ground. */
export function joinParts(whole: Field, sizeMm: number, minWallMm: number) {
  const field = whole.clone();
  const all = findParts(field);
  const least = SPECK_SHARE * longestSide(boxAround(all));
  const largest = all.reduce((most, part) => Math.max(most, longestSide(part.box)), 0);
  const isSpeck = ({ box }: Part) => longestSide(box) < Math.min(least, largest);
  // Inverting a density mirrors it about the surface, which turns paint into air.
  for (const speck of all.filter(isSpeck)) for (const voxel of speck.voxels) field.data[voxel] ^= 255;
  const parts = all.filter((part) => !isSpeck(part));
  const result = { field, struts: Math.max(0, parts.length - 1), specks: all.length - parts.length };
  if (parts.length < 2) return result;

  const piece = boxAround(parts);
  const mmPerVoxel = sizeMm / longestSide(piece);
  const radiusFor = (leverVoxels: number) => {
    // A round rod that is bent by a moment M has a stress of 4M ÷ πr³.
    const holdingMm = Math.cbrt((4 * PUSH_NEWTONS * leverVoxels * mmPerVoxel) / (Math.PI * STRENGTH));
    return clamp(Math.max(holdingMm, 0.6 * minWallMm) / mmPerVoxel, LEAST_RADIUS, MOST_RADIUS);
  };
  // The plinth counts as one more part. Without that, all would hang on the lowest stroke, however thin it is.
  const ground = parts.length;
  const feet = parts.map((part, index): Gap => {
    const { y0 } = part.box;
    const [x, y, z] = placeOf(field, part.voxels.find((voxel) => placeOf(field, voxel)[1] === y0) as number);
    return {
      parts: [index, ground],
      ends: [
        [x, piece.y0, z],
        [x, Math.max(y, piece.y0 + MOST_RADIUS / 2), z],
      ],
      length: y0 - piece.y0,
    };
  });
  const tree = spanningTree([...feet, ...findGaps(field, parts)], parts.length + 1);
  const addStrutsFrom = (part: number, came?: Gap): Part[] =>
    tree.reduce(
      (carried, gap) => {
        if (gap === came || !gap.parts.includes(part)) return carried;
        const beyond = addStrutsFrom(gap.parts[0] + gap.parts[1] - part, gap);
        addRod(field, gap.ends, radiusFor(gap.length + longestSide(boxAround(beyond))), piece.y0);
        return carried.concat(beyond);
      },
      part === ground ? [] : [parts[part]],
    );
  addStrutsFrom(ground);
  return result;
}

function placeOf({ size }: Field, voxel: number): Triple {
  return [voxel % size, Math.floor(voxel / size) % size, Math.floor(voxel / size ** 2)];
}

function longestSide({ x0, y0, z0, x1, y1, z1 }: Box): number {
  return 1 + Math.max(x1 - x0, y1 - y0, z1 - z0);
}

function boxAround(parts: Part[]): Box {
  const around = new Box();
  for (const { box } of parts) {
    around.include(box.x0, box.y0, box.z0);
    around.include(box.x1, box.y1, box.z1);
  }
  return around;
}

const stepsIn = ({ size }: Field) => [1, -1, size, -size, size * size, -size * size];

function findParts(field: Field): Part[] {
  const { data } = field;
  const steps = stepsIn(field);
  const isFound = new Uint8Array(data.length);
  const parts: Part[] = [];
  for (let first = 0; first < data.length; first++) {
    if (data[first] < SOLID || isFound[first]) continue;
    const part = { voxels: [first], box: new Box() };
    isFound[first] = 1;
    // The list grows while it is read. The field's outer layer is empty, so no step leaves it.
    for (const voxel of part.voxels) {
      part.box.include(...placeOf(field, voxel));
      for (const step of steps) {
        if (data[voxel + step] < SOLID || isFound[voxel + step]) continue;
        isFound[voxel + step] = 1;
        part.voxels.push(voxel + step);
      }
    }
    parts.push(part);
  }
  return parts;
}

/** All parts grow through the air at one pace. Where two meet, the voxels that they grew from are ends for a strut. */
function findGaps(field: Field, parts: Part[]): Gap[] {
  const { size } = field;
  const steps = stepsIn(field);
  // For each voxel, the part that has reached it, counted from 1, and the voxel of that part from which it came.
  const owners = new Int32Array(size ** 3);
  const sources = new Int32Array(size ** 3);
  const queue = new Int32Array(size ** 3);
  let end = 0;
  parts.forEach(({ voxels }, part) => {
    for (const voxel of voxels) {
      owners[voxel] = part + 1;
      sources[voxel] = voxel;
      queue[end++] = voxel;
    }
  });
  // The outer layer is a wall.
  for (let a = 0; a < size; a++) {
    for (let b = 0; b < size; b++) {
      for (const side of [0, size - 1]) {
        for (const voxel of [field.index(side, a, b), field.index(a, side, b), field.index(a, b, side)])
          owners[voxel] = -1;
      }
    }
  }
  const gaps = new Map<number, Gap>();
  for (let next = 0; next < end; next++) {
    const voxel = queue[next];
    for (let face = 0; face < 6; face++) {
      const other = voxel + steps[face];
      if (owners[other] === 0) {
        owners[other] = owners[voxel];
        sources[other] = sources[voxel];
        queue[end++] = other;
      }
      if (owners[other] <= owners[voxel]) continue;
      const from = placeOf(field, sources[voxel]);
      const to = placeOf(field, sources[other]);
      const span = length(to[0] - from[0], to[1] - from[1], to[2] - from[2]);
      const pair = owners[voxel] * (parts.length + 1) + owners[other];
      if (span >= (gaps.get(pair)?.length ?? Infinity)) continue;
      gaps.set(pair, { parts: [owners[voxel] - 1, owners[other] - 1], ends: [from, to], length: span });
    }
  }
  return [...gaps.values()];
}

/** Kruskal's algorithm: the shortest gaps first, but for those between parts that are joined already. */
function spanningTree(gaps: Gap[], parts: number): Gap[] {
  let groups = Array.from({ length: parts }, (_, part) => part);
  return gaps
    .sort((a, b) => a.length - b.length)
    .filter((gap) => {
      const [own, other] = gap.parts.map((part) => groups[part]);
      if (own !== other) groups = groups.map((group) => (group === other ? own : group));
      return own !== other;
    });
}

/** A rod with round ends, cut off flat below the layer `ground`. */
function addRod(field: Field, [from, to]: [Triple, Triple], radius: number, ground: number): void {
  const [x0, y0, z0] = from.map((value, axis) => Math.max(1, Math.floor(Math.min(value, to[axis]) - radius - 2)));
  const [x1, y1, z1] = from.map((value, axis) => Math.min(field.size - 2, Math.max(value, to[axis]) + radius + 2));
  const distance = rod(from, to, radius);
  for (let z = z0; z <= z1; z++) {
    for (let y = y0; y <= y1; y++) {
      for (let x = x0; x <= x1; x++) {
        const voxel = field.index(x, y, z);
        field.data[voxel] = Math.max(field.data[voxel], densityAt(Math.max(distance(x, y, z), ground - 0.5 - y)));
      }
    }
  }
}
