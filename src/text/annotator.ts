import { grown } from "../dictionary/matching/interner.js";
import { ENTITY, LOCATION, type MatcherTables, TAXON, VERB } from "../dictionary/matching/layout.js";
import { Matcher } from "../dictionary/matching/matcher.js";
import { Tokens } from "../dictionary/matching/tokens.js";
import type { Annotation } from "./annotation.js";
import { keepLongest } from "./overlaps.js";
import { splitSentences } from "./sentences.js";

export class Annotator {
  private readonly matcher: Matcher;
  private readonly tokens = new Tokens();
  private readonly out: Annotation = {
    sentenceCount: 0,
    sentenceStart: new Int32Array(64),
    sentenceEnd: new Int32Array(64),
    mentionCount: 0,
    mentionStart: new Int32Array(64),
    mentionEnd: new Int32Array(64),
    mentionKind: new Uint8Array(64),
    mentionTerm: new Float64Array(64),
    taxa: [],
    locations: [],
  };

  constructor(tables: MatcherTables) {
    this.matcher = new Matcher(tables);
  }

  annotate(text: Uint8Array, headings?: Uint8Array): Annotation {
    const { matcher, tokens, out } = this;
    splitSentences(text, out);
    tokens.read(text, text.length);
    matcher.clear();
    for (let sentence = 0, to = 0; sentence < out.sentenceCount; sentence++) {
      while (to < tokens.count && tokens.start[to] < out.sentenceStart[sentence]) to++;
      const from = to;
      while (to < tokens.count && tokens.end[to] <= out.sentenceEnd[sentence]) to++;
      matcher.scan(tokens, from, to);
    }
    const { found } = matcher;
    for (const matches of found) keepLongest(matches, tokens);
    const taxa: number[] = [];
    const locations: number[] = [];
    for (let index = 0; index < found[TAXON].count; index++) taxa.push(matcher.term(found[TAXON].record[index]));
    const next = [0, 0, 0];
    let count = 0;
    for (let reach = -1; ; ) {
      let kind = -1;
      for (const other of [ENTITY, VERB, LOCATION]) {
        if (next[other] === found[other].count) continue;
        if (kind < 0 || found[other].first[next[other]] < found[kind].first[next[kind]]) kind = other;
      }
      if (kind < 0) break;
      const index = next[kind]++;
      const { first, last, record } = found[kind];
      const entities = found[ENTITY];
      const cutsEntity = next[ENTITY] < entities.count && entities.first[next[ENTITY]] <= last[index];
      if (kind !== ENTITY && (first[index] <= reach || cutsEntity)) continue;
      reach = last[index];
      out.mentionStart = grown(out.mentionStart, count + 1);
      out.mentionEnd = grown(out.mentionEnd, count + 1);
      out.mentionKind = grown(out.mentionKind, count + 1);
      out.mentionTerm = grown(out.mentionTerm, count + 1);
      out.mentionStart[count] = tokens.start[first[index]];
      out.mentionEnd[count] = tokens.end[reach];
      out.mentionKind[count] = kind;
      out.mentionTerm[count++] = matcher.term(record[index]);
      if (kind === LOCATION) locations.push(out.mentionTerm[count - 1]);
    }
    out.mentionCount = count;
    if (headings) {
      tokens.read(headings, headings.length);
      matcher.clear();
      matcher.scan(tokens, 0, tokens.count);
      keepLongest(found[TAXON], tokens);
      for (let index = 0; index < found[TAXON].count; index++) taxa.push(matcher.term(found[TAXON].record[index]));
    }
    out.taxa = [...new Set(taxa)].sort((a, b) => a - b);
    out.locations = [...new Set(locations)].sort((a, b) => a - b);
    return out;
  }
}
