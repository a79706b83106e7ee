import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { counted } from "../../../io/wording.js";
import { meaningsInWords, sentencesInWords } from "../../../search/formats/molecules.js";
import { findingInWords, findingsOf } from "../../../search/formats/relations.js";
import type { Partner } from "../../../search/links/partners.js";
import { HIGHEST_LIMIT } from "../../parameters.js";
import { Choice, Link } from "../controls.js";
import { Sample } from "../graph/marks.js";
import { Loading, Notices, Problem, sampleNotice } from "../messages.js";
import { usePage } from "../state/address.js";
import { useAnswer } from "../state/api.js";
import { keyOf, nameRefOf, refsOf, subjectOf } from "../state/names.js";
import { conditionsOf, sidesOf } from "../state/search.js";
import { NetworkDownloads, PartnersPicture } from "./network.js";
import { NothingFound } from "./nothing-found.js";
import { SentenceText, Source } from "./sentence.js";
import { Synonyms, withoutAmbiguity } from "./synonyms.js";

const PAGE = 20;
const DRAWN = 14;
/** A picture needs only the look of a link, and it has many to weigh. */
const LINK_SAMPLE = 300;

const WAYS = { any: "Any", upstream: "Upstream", downstream: "Downstream" };
/** How many of a partner's relations are listed. */
const FINDINGS = 3;

const TYPES: Record<string, string> = { "": "All", protein: "Proteins", chemical: "Chemicals", rna: "RNAs" };

export function Partners(): JSX.Element {
  const { state, go } = usePage();
  const { first } = sidesOf(state);
  const { types, upstream, downstream, offset = 0 } = state;
  const conditions = conditionsOf(state);
  const limit = Math.min(offset + PAGE, HIGHEST_LIMIT);
  const asked = useAnswer("partners", { entities: first, ...conditions, types, upstream, downstream, limit });
  const drawn = asked.data?.partners.slice(0, DRAWN) ?? [];
  const among = { entities: drawn.map(nameRefOf), ...conditions, minScore: 0.5, sample: LINK_SAMPLE };
  const links = useAnswer("network", drawn.length > 1 && !asked.loading ? among : undefined);
  const [pointed, setPointed] = useState<string>();
  if (asked.failure) return <Problem failure={asked.failure} retry={asked.retry} />;
  if (!asked.data) return <Loading />;

  const { partners, total, resolved, notices, sample } = asked.data;
  const subject = subjectOf(resolved);
  const ownTypes = [...partners.map(({ type }) => type), ...(types ?? [])].map((type) => [type, TYPES[type] ?? type]);
  const way = upstream ? "upstream" : downstream ? "downstream" : "any";
  const nothing = {
    any: `is named together with ${subject}`,
    upstream: `is said to act on ${subject}`,
    downstream: `is said to be acted on by ${subject}`,
  };
  const advice = "A partner's own page has all its sentences.";
  return (
    <div class="columns with-network" aria-busy={asked.loading}>
      <div>
        <div class="row toolbar">
          <h2 aria-live="polite">
            {sample ? "At least " : ""}
            {counted(total, "partner")}
          </h2>
          <Choice
            label="Direction"
            value={way}
            choices={WAYS}
            onChange={(way) => go({ upstream: way === "upstream", downstream: way === "downstream" })}
          />
          <Choice
            label="Type of partner"
            value={types?.[0] ?? ""}
            choices={{ ...TYPES, ...Object.fromEntries(ownTypes) }}
            onChange={(type) => go({ types: type ? [type] : [] })}
          />
        </div>
        <Notices
          notices={[
            ...sampleNotice(sample, "The counts are whole, but the ranking and the relations are", advice),
            ...withoutAmbiguity(notices, "entity"),
          ]}
        />
        {partners.length === 0 ? (
          <NothingFound title={`Nothing ${nothing[way]}`} />
        ) : (
          <ol class="card hits partners" aria-label="Partners">
            {partners.map((partner) => (
              <li
                key={keyOf(partner)}
                onMouseEnter={() => setPointed(keyOf(partner))}
                onMouseLeave={() => setPointed(undefined)}
              >
                <PartnerEntry partner={partner} subject={subject} share={partner.weight / (partners[0].weight || 1)} />
              </li>
            ))}
          </ol>
        )}
        {partners.length < Math.min(total, HIGHEST_LIMIT) && (
          <div class="pager">
            <button type="button" class="button" onClick={() => go({ offset: limit })}>
              Show more partners
            </button>
          </div>
        )}
      </div>
      <aside>
        {drawn.length > 0 && (
          <section class="card picture">
            <PartnersPicture
              centre={{ name: subject, names: first }}
              partners={drawn}
              links={links.data}
              pointed={pointed}
            />
            <NetworkDownloads entities={first} {...conditions} types={types} neighbours={drawn.length} />
          </section>
        )}
        <Synonyms resolved={{ first: resolved }} />
      </aside>
    </div>
  );
}

function PartnerEntry({ partner, subject, share }: { partner: Partner; subject: string; share: number }): JSX.Element {
  const { state } = usePage();
  const { name, type, citations, verbs, best } = partner;
  const meanings = meaningsInWords(partner);
  return (
    <>
      <Link class="partner" to={{ ...sidesOf(state), second: refsOf(partner), view: undefined }}>
        <b>{name}</b>
        <span class="tag">{[type, partner.organismName].filter(Boolean).join(", ")}</span>
        <span class="evidence" title="Weight of evidence, beside that of the first partner">
          <span class="bar" style={{ "--share": share }} />
        </span>
        <small>
          {sentencesInWords(partner)} in {counted(citations, "citation")}
          {verbs.length > 0 && <i> · {verbs.map(({ verb }) => verb).join(", ")}</i>}
        </small>
      </Link>
      {meanings && (
        <p class="hint">
          Here “{name}” {meanings}.
        </p>
      )}
      <ul class="findings">
        {findingsOf(partner.relations)
          .slice(0, FINDINGS)
          .map((finding) => (
            <li key={finding.lead.from + finding.lead.type}>
              <Sample type={finding.lead.type} look={finding.lead.citations > 0 ? undefined : "together"} />
              {findingInWords(finding, [subject, name])}
            </li>
          ))}
      </ul>
      <SentenceText sentence={best} />
      <Source sentence={{ ...best, score: undefined, relation: undefined }} />
    </>
  );
}
