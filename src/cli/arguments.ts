// Parsers for the values of command-line options.
import { InvalidArgumentError } from "commander";

export function parseNumber(text: string): number {
  if (text.trim() === "" || !Number.isFinite(Number(text))) throw new InvalidArgumentError("It must be a number.");
  return Number(text);
}

export function parsePoint(text: string): number[] {
  if (text.split(",").length !== 3) throw new InvalidArgumentError("It must be three numbers, such as 0.5,0.2,0.5.");
  return text.split(",").map(parseNumber);
}

export function numberBetween(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = parseNumber(text);
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(`It must be from ${least} to ${most}.`);
  };
}
