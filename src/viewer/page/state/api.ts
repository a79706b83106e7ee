import { useEffect, useState } from "preact/hooks";
import type { ApiAnswers } from "../../answers.js";
import type { Failure } from "../../failure.js";
import { LONGEST_QUERY } from "../../link.js";
import { type Options, writeOptions } from "../../parameters.js";

/** Long enough for Back to show its page at once, where it was scrolled to. */
const REMEMBER_MS = 120_000;

const UNREACHABLE: Failure = {
  code: "network",
  message: 'The server does not answer. Check that "pathbinder serve" is still running, then try again.',
};

const remembered = new Map<string, unknown>();

type Outcome<T> = { data?: T; failure?: Failure };

export interface Asked<T> extends Outcome<T> {
  /** While it is true, `data` is the answer to the question before. */
  loading: boolean;
  retry(): void;
}

export async function ask<R extends keyof ApiAnswers>(
  route: R,
  query: string,
  signal?: AbortSignal,
): Promise<Outcome<ApiAnswers[R]>> {
  try {
    const response = await (query.length > LONGEST_QUERY
      ? fetch(`api/${route}`, { signal, method: "POST", body: new URLSearchParams(query) })
      : fetch(`api/${route}?${query}`, { signal }));
    const body = await response.json();
    return response.ok ? { data: body } : { failure: body.error ?? UNREACHABLE };
  } catch {
    return { failure: UNREACHABLE };
  }
}

/** Asks the API whenever the options change, after `delay` ms, and withdraws the question before. */
export function useAnswer<R extends keyof ApiAnswers>(
  route: R,
  options: Options | undefined,
  delay = 0,
): Asked<ApiAnswers[R]> {
  const query = options && writeOptions(options);
  const key = query === undefined ? undefined : `${route}?${query}`;
  const [last, setLast] = useState<Outcome<ApiAnswers[R]> & { key?: string }>({});
  const known = key === undefined ? undefined : (remembered.get(key) as ApiAnswers[R] | undefined);
  const settled = key === undefined || last.key === key;

  useEffect(() => {
    if (key === undefined) setLast((before) => (before.key ? {} : before));
    else if (!settled && known) setLast({ key, data: known });
    if (settled || known) return undefined;
    const withdrawal = new AbortController();
    const timer = setTimeout(async () => {
      const outcome = await ask(route, query ?? "", withdrawal.signal);
      if (withdrawal.signal.aborted) return;
      if (outcome.data) {
        remembered.set(key, outcome.data);
        setTimeout(() => remembered.delete(key), REMEMBER_MS);
      }
      setLast({ key, ...outcome });
    }, delay);
    return () => {
      clearTimeout(timer);
      withdrawal.abort();
    };
  }, [route, query, key, settled, known, delay]);

  const retry = (): void => setLast({});
  if (key === undefined) return { loading: false, retry };
  if (settled) return { data: last.data, failure: last.failure, loading: false, retry };
  return { data: known ?? last.data, loading: !known, retry };
}
