// The 64 pictures of which badges are made, with their names in every language.
import type { Language } from "./languages";

export interface Picture extends Record<Language, string> {
  /** Its name in the Fluent Emoji set. */
  icon: string;
}

/** A picture's place in this list is its number in every badge ever given: never reorder it. */
export const PICTURES: readonly Picture[] = [
  { en: "owl", el: "κουκουβάγια", de: "Eule", fr: "hibou", es: "búho", icon: "owl" },
  { en: "anchor", el: "άγκυρα", de: "Anker", fr: "ancre", es: "ancla", icon: "anchor" },
  { en: "lemon", el: "λεμόνι", de: "Zitrone", fr: "citron", es: "limón", icon: "lemon" },
  { en: "moon", el: "φεγγάρι", de: "Mond", fr: "lune", es: "luna", icon: "crescent-moon" },
  { en: "apple", el: "μήλο", de: "Apfel", fr: "pomme", es: "manzana", icon: "red-apple" },
  { en: "balloon", el: "μπαλόνι", de: "Ballon", fr: "ballon", es: "globo", icon: "balloon" },
  { en: "banana", el: "μπανάνα", de: "Banane", fr: "banane", es: "plátano", icon: "banana" },
  { en: "bell", el: "καμπάνα", de: "Glocke", fr: "cloche", es: "campana", icon: "bell" },
  { en: "bike", el: "ποδήλατο", de: "Fahrrad", fr: "vélo", es: "bici", icon: "bicycle" },
  { en: "boat", el: "βάρκα", de: "Boot", fr: "bateau", es: "barco", icon: "sailboat" },
  { en: "book", el: "βιβλίο", de: "Buch", fr: "livre", es: "libro", icon: "open-book" },
  { en: "bus", el: "λεωφορείο", de: "Bus", fr: "bus", es: "autobús", icon: "bus" },
  { en: "butterfly", el: "πεταλούδα", de: "Schmetterling", fr: "papillon", es: "mariposa", icon: "butterfly" },
  { en: "cactus", el: "κάκτος", de: "Kaktus", fr: "cactus", es: "cactus", icon: "cactus" },
  { en: "cake", el: "τούρτα", de: "Torte", fr: "gâteau", es: "tarta", icon: "birthday-cake" },
  { en: "camel", el: "καμήλα", de: "Kamel", fr: "chameau", es: "camello", icon: "two-hump-camel" },
  { en: "candle", el: "κερί", de: "Kerze", fr: "bougie", es: "vela", icon: "candle" },
  { en: "carrot", el: "καρότο", de: "Karotte", fr: "carotte", es: "zanahoria", icon: "carrot" },
  { en: "castle", el: "κάστρο", de: "Burg", fr: "château", es: "castillo", icon: "castle" },
  { en: "cat", el: "γάτα", de: "Katze", fr: "chat", es: "gato", icon: "cat-face" },
  { en: "chair", el: "καρέκλα", de: "Stuhl", fr: "chaise", es: "silla", icon: "chair" },
  { en: "cheese", el: "τυρί", de: "Käse", fr: "fromage", es: "queso", icon: "cheese-wedge" },
  { en: "cherry", el: "κεράσι", de: "Kirsche", fr: "cerise", es: "cereza", icon: "cherries" },
  { en: "clock", el: "ρολόι", de: "Uhr", fr: "réveil", es: "reloj", icon: "alarm-clock" },
  { en: "crab", el: "καβούρι", de: "Krabbe", fr: "crabe", es: "cangrejo", icon: "crab" },
  { en: "crown", el: "κορόνα", de: "Krone", fr: "couronne", es: "corona", icon: "crown" },
  { en: "dog", el: "σκύλος", de: "Hund", fr: "chien", es: "perro", icon: "dog" },
  { en: "drum", el: "τύμπανο", de: "Trommel", fr: "tambour", es: "tambor", icon: "drum" },
  { en: "duck", el: "πάπια", de: "Ente", fr: "canard", es: "pato", icon: "duck" },
  { en: "elephant", el: "ελέφαντας", de: "Elefant", fr: "éléphant", es: "elefante", icon: "elephant" },
  { en: "fire", el: "φωτιά", de: "Feuer", fr: "feu", es: "fuego", icon: "fire" },
  { en: "fish", el: "ψάρι", de: "Fisch", fr: "poisson", es: "pez", icon: "fish" },
  { en: "flag", el: "σημαία", de: "Fahne", fr: "drapeau", es: "bandera", icon: "triangular-flag" },
  { en: "flower", el: "λουλούδι", de: "Blume", fr: "fleur", es: "flor", icon: "tulip" },
  { en: "frog", el: "βάτραχος", de: "Frosch", fr: "grenouille", es: "rana", icon: "frog" },
  { en: "gift", el: "δώρο", de: "Geschenk", fr: "cadeau", es: "regalo", icon: "wrapped-gift" },
  { en: "giraffe", el: "καμηλοπάρδαλη", de: "Giraffe", fr: "girafe", es: "jirafa", icon: "giraffe" },
  { en: "glasses", el: "γυαλιά", de: "Brille", fr: "lunettes", es: "gafas", icon: "glasses" },
  { en: "grapes", el: "σταφύλι", de: "Trauben", fr: "raisin", es: "uvas", icon: "grapes" },
  { en: "guitar", el: "κιθάρα", de: "Gitarre", fr: "guitare", es: "guitarra", icon: "guitar" },
  { en: "hammer", el: "σφυρί", de: "Hammer", fr: "marteau", es: "martillo", icon: "hammer" },
  { en: "hat", el: "καπέλο", de: "Hut", fr: "chapeau", es: "sombrero", icon: "top-hat" },
  { en: "heart", el: "καρδιά", de: "Herz", fr: "cœur", es: "corazón", icon: "red-heart" },
  { en: "house", el: "σπίτι", de: "Haus", fr: "maison", es: "casa", icon: "house" },
  { en: "key", el: "κλειδί", de: "Schlüssel", fr: "clé", es: "llave", icon: "key" },
  { en: "ladder", el: "σκάλα", de: "Leiter", fr: "échelle", es: "escalera", icon: "ladder" },
  { en: "leaf", el: "φύλλο", de: "Blatt", fr: "feuille", es: "hoja", icon: "maple-leaf" },
  { en: "mushroom", el: "μανιτάρι", de: "Pilz", fr: "champignon", es: "seta", icon: "mushroom" },
  { en: "octopus", el: "χταπόδι", de: "Krake", fr: "pieuvre", es: "pulpo", icon: "octopus" },
  { en: "pencil", el: "μολύβι", de: "Stift", fr: "crayon", es: "lápiz", icon: "pencil" },
  { en: "pizza", el: "πίτσα", de: "Pizza", fr: "pizza", es: "pizza", icon: "pizza" },
  { en: "plane", el: "αεροπλάνο", de: "Flugzeug", fr: "avion", es: "avión", icon: "airplane" },
  { en: "rabbit", el: "λαγός", de: "Hase", fr: "lapin", es: "conejo", icon: "rabbit-face" },
  { en: "rocket", el: "πύραυλος", de: "Rakete", fr: "fusée", es: "cohete", icon: "rocket" },
  { en: "scissors", el: "ψαλίδι", de: "Schere", fr: "ciseaux", es: "tijeras", icon: "scissors" },
  { en: "shoe", el: "παπούτσι", de: "Schuh", fr: "chaussure", es: "zapato", icon: "running-shoe" },
  { en: "snail", el: "σαλιγκάρι", de: "Schnecke", fr: "escargot", es: "caracol", icon: "snail" },
  { en: "snake", el: "φίδι", de: "Schlange", fr: "serpent", es: "serpiente", icon: "snake" },
  { en: "star", el: "αστέρι", de: "Stern", fr: "étoile", es: "estrella", icon: "star" },
  { en: "tent", el: "σκηνή", de: "Zelt", fr: "tente", es: "tienda", icon: "tent" },
  { en: "tree", el: "δέντρο", de: "Baum", fr: "arbre", es: "árbol", icon: "evergreen-tree" },
  { en: "turtle", el: "χελώνα", de: "Schildkröte", fr: "tortue", es: "tortuga", icon: "turtle" },
  { en: "umbrella", el: "ομπρέλα", de: "Schirm", fr: "parapluie", es: "paraguas", icon: "umbrella" },
  { en: "whale", el: "φάλαινα", de: "Wal", fr: "baleine", es: "ballena", icon: "spouting-whale" },
];

export function iconUrl(icon: string): string {
  return `/assets/icons/${icon}.svg`;
}
