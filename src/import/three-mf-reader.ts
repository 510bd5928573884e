// The reader of 3MF files, which are ZIP archives of XML.
import { unzipSync } from "fflate";
import { Parser } from "htmlparser2";
import type { Mesh } from "../core/mesh";
import { Refusal } from "../core/refusal";
import { decodeText } from "../core/text";
import { MAX_PARTS } from "../core/model-limits";
import { checkTriangleCount, MeshBuilder, multiply } from "./mesh-builder";

/** Room for the most triangles, written out as XML. */
const MAX_UNPACKED_BYTES = 500 * 2 ** 20;
const MAX_NESTING = 64;

/** An object, placed: a build item or a component. */
interface Instance {
  path: string;
  id: string;
  matrix: number[];
}

interface ModelPart {
  objects: Map<string, { positions: number[]; triangles: number[]; components: Instance[] }>;
  build: Instance[];
}

/** Reads all that a 3MF package builds, also from the separate model parts that slicers write. */
export function read3mf(bytes: Uint8Array): Mesh {
  const files = unpack(bytes);
  let root = "3d/3dmodel.model";
  const relationships = files.get("_rels/.rels");
  if (relationships) {
    parse(relationships, (_, { type, target }) => {
      if (type?.endsWith("/3dmodel") && target) root = normalisePath(target);
    });
  }

  const parts = new Map<string, ModelPart>();
  const partAt = (path: string) => {
    const file = files.get(path);
    if (!file) throw damaged(`it has no model at ${path.slice(0, 80)}`);
    const part = parts.get(path) ?? readPart(file, path);
    parts.set(path, part);
    return part;
  };
  const builder = new MeshBuilder();
  let instances = 0;
  const place = ({ path, id, matrix }: Instance, depth: number) => {
    const object = partAt(path).objects.get(id);
    if (!object) throw damaged(`it uses object ${id.slice(0, 20)}, which it does not hold`);
    if (depth > MAX_NESTING) throw damaged("an object contains itself");
    instances++;
    if (instances > MAX_PARTS) throw new Refusal(`The model is too large: the limit is ${MAX_PARTS} parts.`);
    builder.part(object, matrix);
    for (const inner of object.components) place({ ...inner, matrix: multiply(matrix, inner.matrix) }, depth + 1);
  };
  for (const item of partAt(root).build) place(item, 0);
  return builder.finish();
}

function unpack(bytes: Uint8Array): Map<string, Uint8Array> {
  let unpacked = 0;
  try {
    const files = unzipSync(bytes, {
      filter({ name, originalSize }) {
        if (!/\.(model|rels)$/i.test(name)) return false;
        unpacked += originalSize;
        if (unpacked <= MAX_UNPACKED_BYTES) return true;
        throw new Refusal(`The model is too large: the limit is ${MAX_UNPACKED_BYTES / 2 ** 20} MB unpacked.`);
      },
    });
    return new Map(Object.entries(files).map(([name, file]) => [normalisePath(name), file]));
  } catch (error) {
    throw error instanceof Refusal
      ? error
      : new Refusal("The 3MF file is truncated, or not a 3MF: it cannot be unzipped.");
  }
}

function readPart(file: Uint8Array, path: string): ModelPart {
  const part: ModelPart = { objects: new Map(), build: [] };
  let object = { positions: [] as number[], triangles: [] as number[], components: [] as Instance[] };
  const text = parse(file, (tag, values) => {
    if (tag === "vertex") object.positions.push(Number(values.x), Number(values.y), Number(values.z));
    else if (tag === "triangle") {
      object.triangles.push(Number(values.v1), Number(values.v2), Number(values.v3));
      checkTriangleCount(object.triangles.length / 3);
    } else if (tag === "object") {
      object = { positions: [], triangles: [], components: [] };
      part.objects.set(values.id ?? "", object);
    } else if (tag === "component" || tag === "item") {
      const elsewhere = Object.entries(values).find(([name]) => name.endsWith(":path"))?.[1];
      const instance = {
        path: normalisePath(elsewhere ?? path),
        id: values.objectid ?? "",
        matrix: matrixOf(values.transform),
      };
      if (tag === "item") part.build.push(instance);
      else object.components.push(instance);
    }
  });
  if (!/<\/(\w+:)?model\s*>/i.test(text.slice(-4096)))
    throw new Refusal("The 3MF file is truncated: its model has no end.");
  return part;
}

/** Visits each tag, without its prefix, and returns the text. No entity is looked up outside the file. */
function parse(file: Uint8Array, visit: (tag: string, values: Record<string, string | undefined>) => void): string {
  const text = decodeText(file);
  const onopentag = (name: string, values: Record<string, string>) => visit(name.slice(name.indexOf(":") + 1), values);
  new Parser({ onopentag }, { xmlMode: true, lowerCaseTags: true, lowerCaseAttributeNames: true }).end(text);
  return text;
}

function matrixOf(transform = "1 0 0 0 1 0 0 0 1 0 0 0"): number[] {
  const numbers = transform.trim().split(/\s+/).map(Number);
  if (numbers.length !== 12 || !numbers.every(Number.isFinite)) throw damaged("a transform is not twelve numbers");
  return [0, 1, 2, 3].flatMap((column) => [...numbers.slice(3 * column, 3 * column + 3), Number(column === 3)]);
}

function normalisePath(path: string): string {
  return path
    .replaceAll("\\", "/")
    .replaceAll("%20", " ")
    .replace(/^\.?\//, "")
    .toLowerCase();
}

function damaged(cause: string): Refusal {
  return new Refusal(`The 3MF file is damaged: ${cause}.`);
}
