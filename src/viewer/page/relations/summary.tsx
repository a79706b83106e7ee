import type { JSX } from "preact";
import { grouped } from "../../../io/wording.js";
import {
  ambiguityInWords,
  type Finding,
  findingsOf,
  papers,
  relationInWords,
  type SideNames,
} from "../../../search/formats/relations.js";
import type { RelationSummary } from "../../../search/relations/tally.js";
import type { ApiAnswers } from "../../answers.js";
import type { PageState } from "../../link.js";
import { Link } from "../controls.js";
import { Sample } from "../graph/marks.js";
import { Notices, SmallProblem, sampleNotice } from "../messages.js";
import { usePage } from "../state/address.js";
import type { Asked } from "../state/api.js";
import { subjectOf } from "../state/names.js";

const EVERY_SENTENCE: PageState = { relations: undefined, reversed: undefined, denied: undefined };

/** What the literature says of a pair. Each count leads to its sentences. */
export function Summary({ asked }: { asked: Asked<ApiAnswers["relations"]> }): JSX.Element | null {
  const { state } = usePage();
  if (!asked.data) return <SmallProblem asked={asked} />;
  const { relations, resolved, sample } = asked.data;
  if (relations.length === 0 && !state.relations) return null;
  const names = [subjectOf(resolved.first), subjectOf(resolved.second)] as const;
  const most = Math.max(1, ...relations.map(({ citations }) => citations));
  return (
    <section class="card summary" aria-label="What the literature says" aria-busy={asked.loading}>
      <div class="row">
        <h2>What the literature says</h2>
        {state.relations && (
          <Link class="plain" to={EVERY_SENTENCE}>
            Show all sentences
          </Link>
        )}
      </div>
      <ul>
        {findingsOf(relations).map((finding) => (
          <FindingRow key={finding.lead.from + finding.lead.type} {...finding} names={names} most={most} />
        ))}
      </ul>
      <Notices notices={sampleNotice(sample, "These counts are", "The whole counts are higher.")} />
      <p class="hint">As a program reads the sentences, without retracted papers. Click a count to check it.</p>
    </section>
  );
}

function FindingRow({ lead, opposite, names, most }: Finding & { names: SideNames; most: number }): JSX.Element {
  const { state } = usePage();
  const link = ({ type, from }: RelationSummary, denied: boolean, words: string, kind = ""): JSX.Element => {
    const reversed = from === "second";
    const current =
      state.relations?.join() === type && reversed === Boolean(state.reversed) && denied === Boolean(state.denied);
    return (
      <Link class={kind} current={current} to={current ? EVERY_SENTENCE : { relations: [type], reversed, denied }}>
        {words}
      </Link>
    );
  };
  const isStated = lead.citations > 0;
  const count = isStated ? papers(lead.citations) : `denied in ${papers(lead.denied)}`;
  return (
    <li>
      <Sample type={lead.type} look={isStated ? lead.type : "together"} />
      <span class="row">
        {link(lead, !isStated, `${relationInWords(lead, names)}: ${count}`, "claim")}
        {opposite &&
          opposite.citations > 0 &&
          link(opposite, false, `${opposite.type} in ${grouped(opposite.citations)}`)}
        {isStated && lead.denied > 0 && link(lead, true, `denied in ${grouped(lead.denied)}`)}
        {opposite &&
          opposite.denied > 0 &&
          link(opposite, true, `“${opposite.type}” denied in ${grouped(opposite.denied)}`)}
        <small>{ambiguityInWords(lead)}</small>
      </span>
      <span class="evidence">
        <span class="bar" style={{ "--share": lead.citations / most }} />
      </span>
    </li>
  );
}
