/** In code that is also compiled to WebAssembly, `number` is a whole number of 32 bits, and this is any other. */
export type Float = number;

/** A whole number, in decimal. */
export const digitsOf = (value: Float): string => String(value);

/** The whole number that has these as its upper bits and as its lower 32. */
export const joinHalves = (high: number, low: number): Float => (high + Number(low < 0)) * 2 ** 32 + low;

/** Of a whole number: its digits before the last seven, and those seven. */
export const upperDigits = (value: Float): number => Math.floor(value / 1e7);
export const lowerDigits = (value: Float): number => value - upperDigits(value) * 1e7;
