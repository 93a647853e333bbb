// powwow's own limits.
export const MOST_LOOPS = 10_000;
export const DEEPEST_CALLS = 100;
export const DEEPEST_EXPRESSION = 100;
export const LONGEST_PATTERN = 4095;
export const LONGEST_MAP = 999;
export const MOST_HISTORY = 127;
export const MOST_WORDS = 512;
export const MOST_SESSIONS = 32;
export const LOWEST_VARIABLE = -50;

/** Of a file or a shell's output in bytes, and of a string in characters. */
export const LARGEST_TEXT = 16 * 1024 * 1024;
/** Braces, branches and calls together: room for 100 calls of several each, within the stack. */
export const DEEPEST_COMMANDS = 600;
