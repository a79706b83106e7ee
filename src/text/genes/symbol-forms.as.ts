export declare function organismOfTag(text: string): string;
export declare function hasShape(symbol: string, group: i32): bool;
export declare function isNoSymbol(rest: string, isNamed: bool): bool;
export declare function usualSpelling(folded: string, written: string, group: i32): string;
