import type { JSX } from "preact";
import { marksOf, pieces, type Role } from "../../../search/formats/pieces.js";
import { statementOf } from "../../../search/formats/relations.js";
import type { Sentence } from "../../../search/sentence.js";

const ROLES: Record<Role, string> = {
  first: "first entity",
  second: "second entity",
  verb: "verb",
  location: "location",
  entity: "other entity",
};

const MARKS: Record<string, string> = {
  retracted: "This paper was retracted or withdrawn, or this is the notice that says so",
  concern: "The journal has published an expression of concern about this paper",
  negated: "The sentence seems to deny the interaction",
  hedged: "The sentence seems to only suggest the interaction",
  duplicate: "The same text is in another citation, or this preprint was replaced by a paper",
};

export function SentenceText({ sentence }: { sentence: Sentence }): JSX.Element {
  return (
    <p class="sentence">
      {pieces(sentence).map(({ text, mention, role }) =>
        mention && role ? (
          <mark class={role} title={`${ROLES[role]}: ${mention.ids.slice(0, 8).join(", ")}`}>
            {text}
          </mark>
        ) : (
          text
        ),
      )}
    </p>
  );
}

export function Source({ sentence }: { sentence: Sentence }): JSX.Element {
  const { pmid, url, year, journal, score } = sentence;
  const statement = statementOf(sentence);
  return (
    <p class="source">
      {marksOf(sentence).map((mark) => (
        <span key={mark} class={`tag ${mark}`} title={MARKS[mark]}>
          {mark}
        </span>
      ))}
      <a href={url} target="_blank" rel="noreferrer">
        PMID {pmid}
      </a>
      {year !== null && <span>{year}</span>}
      <cite title={journal}>{journal}</cite>
      {score !== undefined && (
        <span class="evidence" title="Evidence: how surely the sentence states an interaction, from 0 to 1">
          <span class="bar" style={{ "--share": score }} />
          <span class="unseen">evidence </span>
          {score.toFixed(2)}
        </span>
      )}
      {statement && (
        <span class="tag statement" title="What a program reads in this sentence">
          {statement}
        </span>
      )}
    </p>
  );
}

export function Legend({ twoSides }: { twoSides: boolean }): JSX.Element {
  const roles = (Object.keys(ROLES) as Role[]).filter((role) => twoSides || role !== "second");
  return (
    <p class="legend">
      {roles.map((role) => (
        <mark key={role} class={role}>
          {ROLES[role]}
        </mark>
      ))}
    </p>
  );
}
