import { PathBinderError } from "../errors.js";

export const FETCH_AGAIN = "Download or copy the file again.";

export function cutShort(label: string, format: string): PathBinderError {
  return new PathBinderError("input", `${label} is cut short: its ${format} data ends too early.`, FETCH_AGAIN);
}

export function damaged(label: string, format: string, fault: string): PathBinderError {
  return new PathBinderError("input", `${label} is damaged (${format}: ${fault}).`, FETCH_AGAIN);
}
