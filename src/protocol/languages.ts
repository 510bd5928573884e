// The languages that visitors can choose. The compiler then asks for each one's texts and picture names.
export const LANGUAGES = ["en", "el", "de", "fr", "es"] as const;
export type Language = (typeof LANGUAGES)[number];

export const LANGUAGE_NAMES: Record<Language, string> = {
  en: "English",
  el: "Ελληνικά",
  de: "Deutsch",
  fr: "Français",
  es: "Español",
};
