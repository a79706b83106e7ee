import { type BloomShape, CountingBloomFilter } from "./bloom/counting-filter.js";
import { expectedRate } from "./bloom/shape.js";
import { ENTITY, forEachRecord, KIND, LOCATION, type MatcherTables, TAXON, VERB } from "./layout.js";

export interface MatcherDescription {
  filter: BloomShape & {
    bytes: number;
    /** Names and beginnings of names, estimated from the fill. */
    items: number;
    /** The share of cells that are not zero. */
    fill: number;
    expectedFalsePositiveRate: number;
    /** The share of 100,000 strings that are no names, but pass the filter. */
    measuredFalsePositiveRate: number;
  };
  /** The distinct keys in each exact set, with the plurals and short forms that the compiler adds. */
  sets: { entities: number; verbs: number; locations: number; taxa: number };
  /** The size of all tables. */
  bytes: number;
}

const PROBES = 100_000;

export function describeMatcher(tables: MatcherTables): MatcherDescription {
  const filter = new CountingBloomFilter(tables.filter);
  const items = filter.estimateItems();
  let passed = 0;
  for (let probe = 0; probe < PROBES; probe++) if (filter.has(`\0${probe}`)) passed++;
  const sizes = new Uint32Array(KIND + 1);
  forEachRecord(tables.records, (_at, _length, traits) => sizes[traits & KIND]++);
  return {
    filter: {
      ...filter.shape,
      bytes: tables.filter.length,
      items,
      fill: filter.usage().fill,
      expectedFalsePositiveRate: expectedRate(filter.shape, items),
      measuredFalsePositiveRate: passed / PROBES,
    },
    sets: { entities: sizes[ENTITY], verbs: sizes[VERB], locations: sizes[LOCATION], taxa: sizes[TAXON] },
    bytes: Object.values(tables).reduce((sum, table) => sum + table.length, 0),
  };
}
