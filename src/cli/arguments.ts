import { InvalidArgumentError } from "commander";

export function parseNumber(text: string): number {
  if (text.trim() === "" || !Number.isFinite(Number(text))) throw new InvalidArgumentError("It must be a number.");
  return Number(text);
}

export function parsePoint(text: string): number[] {
  if (text.split(",").length !== 3) throw new InvalidArgumentError("It must be three numbers, such as 0.5,0.2,0.5.");
  return text.split(",").map(parseNumber);
}

export function numberFrom(least: number, most: number): (text: string) => number {
  return (text) => {
    if (parseNumber(text) >= least && parseNumber(text) <= most) return parseNumber(text);
    throw new InvalidArgumentError(`It must be from ${least} to ${most}.`);
  };
}
