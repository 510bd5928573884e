// The headset's texts by language.
import type { Language } from "../../protocol/languages";
import { de } from "./de";
import { el } from "./el";
import { en, type Texts } from "./en";
import { es } from "./es";
import { fr } from "./fr";

export const TEXTS: Record<Language, Texts> = { en, el, de, fr, es };
