// JavaScript reads the files, and gives each list as lines.
declare function linesOfLists(file: string): string;
declare function linesOfWords(list: string): string;

const split = (lines: string): string[] => (lines.length > 0 ? lines.split("\n") : ([] as string[]));

export const listsIn = (file: string): string[] => split(linesOfLists(file));

export const wordList = (name: string): string[] => split(linesOfWords(name));
