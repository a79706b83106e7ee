// JavaScript reads the files, and gives each list as lines.
declare function linesOfLists(file: string): string;
declare function linesOfWords(list: string): string;

export const splitLines = (lines: string): string[] => (lines.length > 0 ? lines.split("\n") : ([] as string[]));

export const listsIn = (file: string): string[] => splitLines(linesOfLists(file));

export const wordList = (name: string): string[] => splitLines(linesOfWords(name));
