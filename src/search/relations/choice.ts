// Turns the options that ask for relations into tests.
import { PathBinderError } from "../../errors.js";
import { asList, type OneOrMany, requireOneOf } from "../../options.js";
import { hasDirection, RELATION_TYPES, type RelationType } from "../../text/pairs/relations/types.js";
import type { Query } from "../query.js";
import type { Relation } from "../sentence.js";
import type { RelationTest } from "./tally.js";

export interface RelationChoice {
  /** Only partners that act on the entity. */
  upstream?: boolean;
  /** Only partners that the entity acts on. With `upstream`, either will do. */
  downstream?: boolean;
  /** Only partners with a relation of one of these types. */
  relations?: OneOrMany<RelationType>;
}

/** Undefined if nothing is asked. The entity is the first side. Binding has no direction, so it passes only by name. */
export function relationTest({ upstream, downstream, relations }: RelationChoice): RelationTest | undefined {
  const types = asList(relations);
  for (const type of types) requireOneOf("relation", type, RELATION_TYPES);
  if (!upstream && !downstream && types.length === 0) return undefined;
  return ({ type, from }) => {
    if (!hasDirection(type)) return types.includes(type);
    const isWay = (from === "first" ? downstream : upstream) || (!upstream && !downstream);
    return isWay && (types.length === 0 || types.includes(type));
  };
}

export function statementTest(query: Query): ((statement: Relation & { negated: boolean }) => boolean) | undefined {
  const { relations, reversed = false, denied = false } = query;
  if (asList(relations).length === 0) {
    if (!reversed && !denied) return undefined;
    throw new PathBinderError(
      "usage",
      `"${denied ? "denied" : "reversed"}" needs a relation.`,
      'Add one, such as "increases".',
    );
  }
  const test = relationTest({ relations, upstream: reversed, downstream: !reversed }) as RelationTest;
  return (statement) => statement.negated === denied && test(statement);
}
