export type Float = f64;

export const digitsOf = (value: f64): string => (<i64>value).toString();

export const upperDigits = (value: f64): i32 => <i32>(value / 1e7);
export const lowerDigits = (value: f64): i32 => <i32>(value - <f64>upperDigits(value) * 1e7);
