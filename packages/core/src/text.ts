// Where Go's strings differ from JavaScript's in a way that decides a result.

// Go's white space has U+0085 and lacks U+FEFF.
const NOT_SPACE = /\P{White_Space}/u;

export const isBlank = (text: string): boolean => !NOT_SPACE.test(text);

/** For comparing with ASCII text in any case. Go also takes the long s for an s, and the Kelvin sign for a k. */
export const foldCase = (text: string): string => text.toLowerCase().replaceAll("\u017f", "s");

/** With U+FFFD for each byte that is not UTF-8, as after Go has read the text as characters. */
export const wellFormed = (text: string): string => text.replace(/\p{Surrogate}/gu, "\ufffd");
