// Parses JSON files and validates them against a schema, with refusals that name the place of the fault.
import type { z } from "zod";
import { messageOf, Refusal } from "./refusal";
import { decodeText } from "./text";

/**
 * Reads a JSON file that a person wrote, and that holds no free text: letter case counts in neither keys nor words.
 * `camelCaseKeys` are the schema's keys that are not all lower case. A refusal names the place of the first fault.
 */
export function readJson<Schema extends z.ZodType>(
  bytes: Uint8Array,
  schema: Schema,
  what: string,
  camelCaseKeys: string[] = [],
): z.output<Schema> {
  const normalise = (text: string) =>
    camelCaseKeys.find((key) => key.toLowerCase() === text.trim().toLowerCase()) ?? text.trim().toLowerCase();
  const reviver = (_: string, value: unknown) => {
    if (typeof value === "string") return normalise(value);
    if (!value || typeof value !== "object" || Array.isArray(value)) return value;
    return Object.fromEntries(Object.entries(value).map(([key, inner]) => [normalise(key), inner as unknown]));
  };
  let json: unknown;
  try {
    json = JSON.parse(decodeText(bytes), reviver);
  } catch (error) {
    throw new Refusal(`The ${what} is not valid JSON: ${messageOf(error).replace(/\s+/g, " ")}`);
  }
  return checkJson(json, schema, what);
}

/** `within` is the place of this part in its file. */
export function checkJson<Schema extends z.ZodType>(
  json: unknown,
  schema: Schema,
  what: string,
  within: PropertyKey[] = [],
): z.output<Schema> {
  const result = schema.safeParse(json);
  if (result.success) return result.data;
  const { path, message } = result.error.issues[0];
  const place = [...within, ...path].map((key) => (typeof key === "number" ? `[${key}]` : `.${String(key)}`)).join("");
  throw new Refusal(`The ${what} is wrong at ${place.replace(/^\./, "") || "its top level"}: ${message}.`);
}
