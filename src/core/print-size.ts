// The longest side of a print, in millimetres.
export const DEFAULT_PRINT_MM = 80;
export const MIN_PRINT_MM = 1;
export const MAX_PRINT_MM = 2000;
