// What a record's types and links say of its paper. wasm/status.as.ts is the twin of this.
import { Status } from "./fields.js";

export const STATUS_OF_TYPE = new Map([
  ["Retracted Publication", Status.Retracted],
  ["Retraction of Publication", Status.Retracted],
  ["Retraction Notice", Status.Retracted],
  ["Expression of Concern", Status.Concern],
  ["Preprint", Status.Preprint],
]);
export const STATUS_OF_LINK = new Map<string | undefined, Status>([
  ["RetractionIn", Status.Retracted],
  ["RetractionOf", Status.Retracted],
  ["RetractedandRepublishedIn", Status.Retracted],
  ["ExpressionOfConcernIn", Status.Concern],
  ["ExpressionOfConcernFor", Status.Concern],
]);
const ENGLISH = new Set([undefined, "", "eng", "en"]);

export const isEnglish = (language: string | undefined): boolean => ENGLISH.has(language);
