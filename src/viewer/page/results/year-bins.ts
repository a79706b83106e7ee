export interface YearBin {
  fromYear: number;
  toYear: number;
  sentences: number;
}

const MOST_BINS = 26;
const FEWEST_YEARS = 10;

/** The chart's bars. A chosen range of years is shown alone, so that a click on a wide bar leads to finer ones. */
export function yearBins(
  years: readonly { year: number | null; sentences: number }[],
  { fromYear = -Infinity, toYear = Infinity }: { fromYear?: number; toYear?: number },
): YearBin[] {
  const dated = years.flatMap(({ year, sentences }) => (year === null ? [] : [{ year, sentences }]));
  if (dated.length === 0) return [];
  let [low, high] = [dated[0].year, dated[dated.length - 1].year];
  if (high - low >= MOST_BINS && fromYear <= high && toYear >= low) {
    [low, high] = [Math.max(low, fromYear), Math.min(high, toYear)];
  }
  const padding = Math.max(0, FEWEST_YEARS - (high - low + 1));
  high = Math.min(high + Math.floor(padding / 2), dated[dated.length - 1].year);
  low = Math.min(low, high - FEWEST_YEARS + 1);

  const binsOf = (width: number): number => Math.floor(high / width) - Math.floor(low / width) + 1;
  const width = [1, 2, 5, 10, 50].find((width) => binsOf(width) <= MOST_BINS) ?? 500;
  return Array.from({ length: binsOf(width) }, (_, i) => {
    const start = (Math.floor(low / width) + i) * width;
    const [from, to] = [Math.max(start, low), Math.min(start + width - 1, high)];
    const inside = dated.filter(({ year }) => year >= from && year <= to);
    return { fromYear: from, toYear: to, sentences: inside.reduce((sum, { sentences }) => sum + sentences, 0) };
  });
}
