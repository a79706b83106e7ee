// What a publication type, a link to another citation or a language says. The twin of the tables in plain-reader.ts.
import { Status } from "../fields";
import { spells } from "./bytes.as";

export function statusOfType(start: i32, end: i32): i32 {
  if (spells(start, end, "Retracted Publication")) return Status.Retracted;
  if (spells(start, end, "Retraction of Publication")) return Status.Retracted;
  if (spells(start, end, "Retraction Notice")) return Status.Retracted;
  if (spells(start, end, "Expression of Concern")) return Status.Concern;
  return spells(start, end, "Preprint") ? Status.Preprint : Status.None;
}

export function statusOfLink(start: i32, end: i32): i32 {
  if (spells(start, end, "RetractionIn")) return Status.Retracted;
  if (spells(start, end, "RetractionOf")) return Status.Retracted;
  if (spells(start, end, "RetractedandRepublishedIn")) return Status.Retracted;
  if (spells(start, end, "ExpressionOfConcernIn")) return Status.Concern;
  return spells(start, end, "ExpressionOfConcernFor") ? Status.Concern : Status.None;
}

export function isEnglish(start: i32, end: i32): bool {
  return start === end || spells(start, end, "eng") || spells(start, end, "en");
}
