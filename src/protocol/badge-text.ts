// Reads a badge's pictures from what staff typed, and forgives small slips.
import { LANGUAGES } from "./languages";
import { PICTURES } from "./pictures";

const WORDS = new Map(PICTURES.flatMap((picture, i) => LANGUAGES.map((language) => [normalise(picture[language]), i])));

/** The pictures that typed text names, in any of the languages and however it is separated, and the words left over. */
export function readPictures(text: string): { pictures: number[]; unknown: string[] } {
  const pictures: number[] = [];
  const unknown: string[] = [];
  for (const word of normalise(text).match(/\p{L}+/gu) ?? []) {
    const found = splitWords(word) ?? guessWord(word);
    if (found) pictures.push(...found);
    else unknown.push(word);
  }
  return { pictures, unknown };
}

/** Lower case, without accents or the letters that other keyboards lack. */
function normalise(text: string): string {
  const bare = text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
  return bare.replaceAll("ς", "σ").replaceAll("œ", "oe").replaceAll("ß", "ss");
}

/** Words typed with nothing between them. */
function splitWords(text: string, wordsLeft = 4): number[] | undefined {
  if (text === "") return [];
  for (let end = text.length; end > 1 && wordsLeft > 0; end--) {
    const first = WORDS.get(text.slice(0, end));
    const rest = first === undefined ? undefined : splitWords(text.slice(end), wordsLeft - 1);
    if (first !== undefined && rest) return [first, ...rest];
  }
  return undefined;
}

/** The one picture that a word is the start of, or is one typo away from. */
function guessWord(typed: string): number[] | undefined {
  if (typed.length < 3) return undefined;
  const tests = [(word: string) => word.startsWith(typed), (word: string) => isOneTypoFrom(typed, word)];
  for (const test of tests) {
    const matches = new Set([...WORDS].filter(([word]) => test(word)).map(([, picture]) => picture));
    if (matches.size === 1) return [...matches];
  }
  return undefined;
}

/** One letter wrong, missing or extra, or two neighbours swapped. */
function isOneTypoFrom(a: string, b: string): boolean {
  let i = 0;
  while (i < a.length && a[i] === b[i]) i++;
  const swapped = a[i] === b[i + 1] && a[i + 1] === b[i] && a.slice(i + 2) === b.slice(i + 2);
  return swapped || a.slice(i + 1) === b.slice(i + 1) || a.slice(i + 1) === b.slice(i) || a.slice(i) === b.slice(i + 1);
}
