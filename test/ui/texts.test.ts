import { TEXTS } from "../../src/ui/texts/texts";
import { LANGUAGES } from "../../src/protocol/languages";
import { VISITOR_TEXTS } from "../../src/protocol/visitor-texts";

describe.each([
  ["the headset", TEXTS],
  ["the visitor's page", VISITOR_TEXTS],
])("%s", (_, texts) => {
  test.each(LANGUAGES.filter((language) => language !== "en"))("has every text in %s", (language) => {
    expect(Object.keys(texts[language])).toEqual(Object.keys(texts.en));
    // A word may be the same in two languages, but no sentence is.
    const untranslated = Object.entries(texts[language]).filter(
      ([key, text]) => text.trim() === "" || (text === texts.en[key] && (text.includes(" ") || language === "el")),
    );
    expect(untranslated).toEqual([]);
  });
});
