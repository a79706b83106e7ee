import type { ComponentChildren, JSX } from "preact";
import { useId } from "preact/hooks";
import { LONGEST_QUERY } from "../link.js";
import { type Options, writeOptions } from "../parameters.js";
import { Icon } from "./icon.js";
import { type Destination, usePage } from "./state/address.js";

interface LinkProps {
  to: Destination;
  class?: string;
  label?: string;
  current?: boolean;
  children: ComponentChildren;
}

/** A real link, which can be copied or opened in a new tab. It works inside an SVG picture too. */
export function Link({ to, label, current, children, ...more }: LinkProps): JSX.Element {
  const { hrefOf, go } = usePage();
  const follow = (event: MouseEvent): void => {
    if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    go(to);
    scrollTo(0, 0);
    // The link is about to vanish, and the keyboard should go on from what it led to.
    document.getElementById("results")?.focus({ preventScroll: true });
  };
  return (
    <a href={hrefOf(to)} class={more.class} aria-label={label} aria-current={current && "page"} onClick={follow}>
      {children}
    </a>
  );
}

interface ToggleProps {
  label: string;
  checked?: boolean;
  /** Drawn as an on/off switch, not as a box to tick. */
  isSwitch?: boolean;
  onChange(checked: boolean): void;
}

export function Toggle({ label, checked = false, isSwitch, onChange }: ToggleProps): JSX.Element {
  return (
    <label class="toggle">
      <input
        type="checkbox"
        role={isSwitch ? "switch" : undefined}
        checked={checked}
        onChange={(event) => onChange(event.currentTarget.checked)}
      />
      {label}
    </label>
  );
}

interface ChoiceProps<T extends string> {
  label: string;
  value: T;
  choices: Record<T, string>;
  onChange(value: T): void;
}

export function Choice<T extends string>({ label, value, choices, onChange }: ChoiceProps<T>): JSX.Element {
  const name = useId();
  return (
    <div class="choice" role="radiogroup" aria-label={label}>
      {(Object.keys(choices) as T[]).map((choice) => (
        <label key={choice}>
          <input type="radio" name={name} checked={choice === value} onChange={() => onChange(choice)} />
          <span>{choices[choice]}</span>
        </label>
      ))}
    </div>
  );
}

interface DownloadProps {
  route: "download" | "network" | "evidence";
  options: Options;
  children: string;
}

export function Download({ route, options, children }: DownloadProps): JSX.Element {
  const query = writeOptions(options);
  const content = (
    <>
      <Icon name="download" />
      <span class="unseen">Download as </span>
      {children}
    </>
  );
  if (query.length <= LONGEST_QUERY) {
    return (
      <a class="button small" href={`api/${route}?${query}`} download>
        {content}
      </a>
    );
  }
  const post = (): void => {
    const form = Object.assign(document.createElement("form"), { method: "post", action: `api/${route}` });
    for (const [name, value] of new URLSearchParams(query)) {
      form.append(Object.assign(document.createElement("input"), { type: "hidden", name, value }));
    }
    document.body.append(form);
    form.submit();
    form.remove();
  };
  return (
    <button type="button" class="button small" onClick={post}>
      {content}
    </button>
  );
}

export function RemoveButton({ name, onClick }: { name: string; onClick(): void }): JSX.Element {
  return (
    <button type="button" class="remove" aria-label={`Remove ${name}`} onClick={onClick}>
      <Icon name="close" />
    </button>
  );
}
