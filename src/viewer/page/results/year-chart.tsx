import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { counted } from "../../../io/wording.js";
import type { ApiAnswers } from "../../answers.js";
import { SmallProblem } from "../messages.js";
import { usePage } from "../state/address.js";
import type { Asked } from "../state/api.js";
import { yearsInWords } from "../state/search.js";
import { type YearBin, yearBins } from "./year-bins.js";

const describe = (bin: YearBin): string => `${yearsInWords(bin)}: ${counted(bin.sentences, "sentence")}`;

export function YearChart({ asked }: { asked: Asked<ApiAnswers["years"]> }): JSX.Element | null {
  const { state, go } = usePage();
  const [pointed, setPointed] = useState<number>();
  const { fromYear = -Infinity, toYear = Infinity } = state;
  const bins = yearBins(asked.data?.years ?? [], state);
  if (asked.data && bins.length === 0) return null;
  const tallest = Math.max(1, ...bins.map(({ sentences }) => sentences));
  const pointedBin = bins.find((bin) => bin.fromYear === pointed);
  const narrow = (bin: YearBin, { shiftKey }: MouseEvent): void =>
    go({
      fromYear: Math.min(bin.fromYear, (shiftKey && state.fromYear) || Infinity),
      toYear: Math.max(bin.toYear, (shiftKey && state.toYear) || 0),
    });

  return (
    <section class="years" aria-busy={asked.loading}>
      <h2>
        By year
        {yearsInWords(state) && (
          <button type="button" class="plain" onClick={() => go({ fromYear: undefined, toYear: undefined })}>
            All years
          </button>
        )}
      </h2>
      <SmallProblem asked={asked} />
      <div class="bars">
        {bins.map((bin) => (
          <button
            key={bin.fromYear}
            type="button"
            class={bin.toYear < fromYear || bin.fromYear > toYear ? "outside" : ""}
            style={{ "--share": bin.sentences / tallest }}
            disabled={bin.sentences === 0}
            aria-label={describe(bin)}
            onClick={(event) => narrow(bin, event)}
            onMouseEnter={() => setPointed(bin.fromYear)}
            onFocus={() => setPointed(bin.fromYear)}
            onMouseLeave={() => setPointed(undefined)}
            onBlur={() => setPointed(undefined)}
          />
        ))}
      </div>
      <p class="axis">
        <span>{bins[0]?.fromYear}</span>
        <span>{pointedBin ? <b>{describe(pointedBin)}</b> : asked.data ? "Click a bar to narrow" : "Counting…"}</span>
        <span>{bins.at(-1)?.toYear}</span>
      </p>
    </section>
  );
}
