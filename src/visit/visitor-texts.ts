import type { Language } from "./languages";

const en = {
  title: "Your sculpture",
  turn: "Drag to turn it.",
  download: "Download for 3D printing",
  model: "Download to view in 3D (GLB)",
  missing: "There is no piece with this badge. Check the pictures, or ask at the booth.",
  wait: "Too many tries. Please wait a few minutes.",
  empty: "No stone is left in this piece, so it cannot be printed.",
  mail: "Thank you for sculpting with us! Your sculpture is attached, ready for any 3D printer.\n\nWe have not kept your address.",
};

/** What visitors read outside the headset: on their own page and in their mail. */
export const VISITOR_TEXTS: Record<Language, typeof en> = {
  en,
  el: {
    title: "Το γλυπτό σου",
    turn: "Σύρε για να το γυρίσεις.",
    download: "Λήψη για τρισδιάστατη εκτύπωση",
    model: "Λήψη για τρισδιάστατη προβολή (GLB)",
    missing: "Δεν υπάρχει έργο με αυτό το σήμα. Έλεγξε τις εικόνες ή ρώτησε στο περίπτερο.",
    wait: "Πάρα πολλές προσπάθειες. Περίμενε λίγα λεπτά.",
    empty: "Δεν έμεινε πέτρα σε αυτό το έργο, οπότε δεν μπορεί να εκτυπωθεί.",
    mail: "Ευχαριστούμε που σμίλεψες μαζί μας! Το γλυπτό σου επισυνάπτεται, έτοιμο για κάθε τρισδιάστατο εκτυπωτή.\n\nΔεν κρατήσαμε τη διεύθυνσή σου.",
  },
  de: {
    title: "Deine Skulptur",
    turn: "Zum Drehen ziehen.",
    download: "Für den 3D-Druck herunterladen",
    model: "Zum Ansehen in 3D herunterladen (GLB)",
    missing: "Zu diesem Abzeichen gibt es kein Werk. Prüfe die Bilder oder frag am Stand.",
    wait: "Zu viele Versuche. Bitte warte ein paar Minuten.",
    empty: "Von diesem Werk ist kein Stein übrig, es lässt sich nicht drucken.",
    mail: "Danke fürs Mitmachen! Im Anhang ist deine Skulptur, bereit für jeden 3D-Drucker.\n\nDeine Adresse haben wir nicht behalten.",
  },
  fr: {
    title: "Ta sculpture",
    turn: "Fais glisser pour la tourner.",
    download: "Télécharger pour l’impression 3D",
    model: "Télécharger pour la voir en 3D (GLB)",
    missing: "Aucune œuvre ne porte ce badge. Vérifie les images ou demande au stand.",
    wait: "Trop d’essais. Attends quelques minutes.",
    empty: "Il ne reste plus de pierre : cette œuvre ne peut pas être imprimée.",
    mail: "Merci d’avoir sculpté avec nous ! Ta sculpture est en pièce jointe, prête pour toute imprimante 3D.\n\nNous n’avons pas gardé ton adresse.",
  },
  es: {
    title: "Tu escultura",
    turn: "Arrastra para girarla.",
    download: "Descargar para imprimir en 3D",
    model: "Descargar para verla en 3D (GLB)",
    missing: "No hay ninguna obra con esta insignia. Revisa los dibujos o pregunta en el puesto.",
    wait: "Demasiados intentos. Espera unos minutos.",
    empty: "No queda piedra en esta obra, así que no se puede imprimir.",
    mail: "¡Gracias por esculpir con nosotros! Adjuntamos tu escultura, lista para cualquier impresora 3D.\n\nNo hemos guardado tu dirección.",
  },
};
