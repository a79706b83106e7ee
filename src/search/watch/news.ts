// News comes only from papers that are new to the repository. All else is read as it is today, so that neither a
// revision nor another dictionary makes an old paper look new.
import { PathBinderError } from "../../errors.js";
import { asList } from "../../options.js";
import type { Concept } from "../../repository/dictionary/concepts.js";
import type { PmidSet } from "../../repository/pmid-set.js";
import { pmidOf } from "../../repository/schema.js";
import type { Seen } from "../../repository/watches.js";
import { toResult } from "../evidence.js";
import { askedNames } from "../formats/molecules.js";
import { gatherRows, moleculeOfRow, noteUnknownTypes } from "../links/partners.js";
import { Side } from "../links/side.js";
import type { Reader } from "../reader.js";
import { relationTest } from "../relations/choice.js";
import { tallyOf } from "../relations/pair.js";
import { Scope } from "../scope.js";
import { search } from "../search.js";
import { pubmedUrl, type Sentence } from "../sentence.js";
import { contradictionsOf } from "./contradictions.js";
import type { News, Retraction, WatchNews, WatchQuery } from "./types.js";

interface Look {
  reader: Reader;
  scope: Scope;
  query: WatchQuery;
  seen: Seen;
  isNew(sentenceId: number): boolean;
}

/** What is new since `seen`, which is brought up to date. `present` is all that the repository has. */
export function newsOf(
  reader: Reader,
  query: WatchQuery,
  seen: Seen,
  present: PmidSet,
): Omit<WatchNews, "name" | "since"> {
  if (query.second !== undefined && asList(query.types).length > 0) {
    throw new PathBinderError("usage", "A type chooses among partners, and a pair has none.", "Name one entity only.");
  }
  const found = search(reader, query);
  const { first, second } = found.resolved;
  const scope = new Scope(reader, query);
  const look: Look = { reader, scope, query, seen, isNew: (id) => !seen.known.has(pmidOf(id)) };
  const [one, other] = [query.first, query.second].map(
    (names) => names && Side.of(reader, scope, scope.entities(names)),
  );
  const names: [string, string] = [askedNames(first), askedNames(second)];

  const retractions = newlyRetracted(reader, seen);
  const news = other
    ? newsOfPair(look, [one as Side, other], names, found.sentences())
    : newsOfEntity(look, one as Side, names[0]);
  // A paper that is retracted when the watch first sees it is shown as such, and needs no word of its own.
  newlyRetracted(reader, seen);
  seen.known.addAll(present);

  const said = scope.resolver.notices.length;
  noteUnknownTypes(reader, scope, query);
  const notices = [...found.notices, ...scope.resolver.notices.slice(said)];
  return { subject: names.filter(Boolean).join(" and "), notices, retractions, ...news };
}

export const hasNews = ({ retractions, contradictions, partners, sentences }: News): boolean =>
  [retractions, contradictions, partners, sentences].some(({ length }) => length > 0);

function newsOfPair(
  look: Look,
  sides: [Side, Side],
  names: [string, string],
  all: Iterable<Sentence>,
): Omit<News, "retractions"> {
  const { reader, scope, query, seen, isNew } = look;
  const sentences: Sentence[] = [];
  for (const sentence of all) {
    seen.papers.add(sentence.pmid);
    if (!seen.known.has(sentence.pmid)) sentences.push(sentence);
  }
  sentences.sort((a, b) => (b.score ?? 0) - (a.score ?? 0));

  const ids = scope.select(sides[0].terms, sides[1].terms).all();
  const { relations, reversed } = query;
  const only =
    asList(relations).length > 0 ? relationTest({ relations, upstream: reversed, downstream: !reversed }) : undefined;
  const pair = { sides, names, key: "", earlier: () => ids.filter((id) => !isNew(id)) };
  const contradictions = contradictionsOf(
    reader,
    pair,
    tallyOf(reader, ids.filter(isNew), sides, 0).tally,
    seen.findings,
    only,
  );
  for (const { contradictingPmids } of contradictions) for (const pmid of contradictingPmids) seen.papers.add(pmid);
  return { contradictions, partners: [], sentences };
}

/** By ids, as these outlast a change of dictionary. */
const partnerKey = (concepts: readonly Concept[]): string =>
  `partner ${concepts
    .map(({ id }) => id)
    .sort()
    .join("|")}`;

function newsOfEntity(
  { reader, scope, query, seen, isNew }: Look,
  subject: Side,
  name: string,
): Omit<News, "retractions"> {
  const fresh: number[] = [];
  const earlierTerms = new Set<number>();
  for (const [id, terms] of scope.select(subject.terms).terms()) {
    seen.papers.add(pmidOf(id));
    if (isNew(id)) fresh.push(id);
    else for (const term of terms) earlierTerms.add(term);
  }
  for (const term of earlierTerms) {
    const concepts = reader.concepts.ofTerm(term);
    if (concepts[0]?.kind === "entity") seen.findings.add(partnerKey(concepts));
  }

  const rows = gatherRows(reader, fresh, subject, query).sort((a, b) => b.tally.best.rank - a.tally.best.rank);
  const news: Omit<News, "retractions"> = { contradictions: [], partners: [], sentences: [] };
  // An ambiguous name may well mean the partner that is known.
  const isKnown = (concepts: Concept[]): boolean =>
    seen.findings.has(partnerKey(concepts)) || concepts.some((concept) => seen.findings.has(partnerKey([concept])));
  for (const row of rows) {
    const molecule = moleculeOfRow(reader, row, query);
    const side = new Side(reader, scope, row.concepts);
    if (isKnown(row.concepts)) {
      const earlier = (): number[] =>
        scope
          .select(subject.terms, side.terms)
          .all()
          .filter((id) => !isNew(id));
      const pair = { key: partnerKey(row.concepts), earlier };
      news.contradictions.push(
        ...contradictionsOf(
          reader,
          { ...pair, sides: [subject, side], names: [name, molecule.name] },
          row.tally.relations,
          seen.findings,
        ),
      );
      continue;
    }
    const { sentence, evidence } = row.tally.best;
    const best = toResult(reader, sentence, subject.isNamedBy, side.isNamedBy, evidence);
    const pmids = [...row.tally.pmids];
    news.partners.push({ ...molecule, citations: pmids.length, pmids, best });
  }
  for (const { concepts } of rows) seen.findings.add(partnerKey(concepts));
  return news;
}

/** The papers of the watch that are retracted, and were not seen so. It goes by PMID, as a retraction may take the text away. */
function newlyRetracted(reader: Reader, { papers, retracted }: Seen): Retraction[] {
  const select = reader.statement<[string], Omit<Retraction, "url">>(
    "SELECT pmid, title, year, journal FROM json_each(?) CROSS JOIN citation ON pmid = value WHERE retracted",
  );
  const found = select.all(JSON.stringify(papers.toArray().filter((pmid) => !retracted.has(pmid))));
  for (const { pmid } of found) retracted.add(pmid);
  return found.map((paper) => ({ ...paper, url: pubmedUrl(paper.pmid) }));
}
