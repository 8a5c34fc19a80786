// The small parts that every view is made of.
import { h, valueOf, type Child, type Props, type View } from "../dom/element";
import type { Choice } from "../protocol";

/** Strokes on a grid of 20 by 20. */
const ICONS = {
  logo: "M3 5h3M14 5h3M8.5 10h3M3 15h3M14 15h3",
  add: "M10 4v12M4 10h12",
  close: "M5 5l10 10M15 5L5 15",
  good: "M4 10.5l4 4 8-9",
  warning: "M10 3l8 14H2zM10 8.5v3.5M10 14.5v.1",
  bad: "M10 2.5a7.5 7.5 0 100 15 7.5 7.5 0 000-15zM10 6v5M10 13.8v.1",
  open: "M10 2.5a7.5 7.5 0 100 15 7.5 7.5 0 000-15zM10 9.5V14M10 6.3v.1",
  pin: "M7 3h6M8 3v5l-3 4h10l-3-4V3M10 12v5.5",
  undo: "M7 4L3 8l4 4M3 8h9.5a4.25 4.25 0 010 8.5H9",
  redo: "M13 4l4 4-4 4M17 8H7.5a4.25 4.25 0 000 8.5H11",
  upload: "M10 13V3M6 7l4-4 4 4M3 13v4h14v-4",
  download: "M10 3v10M6 9l4 4 4-4M3 13v4h14v-4",
  print: "M6 7V3h8v4M6 14H3V7h14v7h-3M6 11h8v6H6z",
  up: "M5 12.5l5-5 5 5",
  down: "M5 7.5l5 5 5-5",
  left: "M12.5 5l-5 5 5 5",
  right: "M7.5 5l5 5-5 5",
  grip: "M4 6h12M4 10h12M4 14h12",
  lock: "M5 9h10v8H5zM7 9V6a3 3 0 016 0v3",
};

export type Icon = keyof typeof ICONS;

export function icon(name: Icon): View {
  return h(
    "svg",
    { class: `icon icon-${name}`, viewBox: "0 0 20 20", "aria-hidden": "true" },
    h("path", { d: ICONS[name] }),
  );
}

/** What a click starts may take time; the store reports how it ends. */
type Action = (event: MouseEvent) => unknown;

export function button(label: Child, onclick: Action, props: Props = {}): View {
  return h("button", { type: "button", class: "button", onclick, ...props }, label);
}

export function linkButton(label: Child, onclick: Action, props: Props = {}): View {
  return button(label, onclick, { class: "link", ...props });
}

export function iconButton(name: Icon, label: string, onclick: Action, props: Props = {}): View {
  return button(icon(name), onclick, { class: "icon-button", "aria-label": label, title: label, ...props });
}

export function select(choices: Choice[], value: string, choose: (value: string) => unknown, props: Props = {}): View {
  const options = choices.map((choice) => h("option", { key: choice.value, value: choice.value }, choice.label));
  return h("select", { value, onchange: (event) => choose(valueOf(event)), ...props }, options);
}

/** It can take the same file twice running, as after a correction. */
export function fileInput(take: (file: File) => unknown, props: Props = {}): View {
  const onchange = (event: Event): void => {
    const input = event.target as HTMLInputElement;
    if (input.files?.[0]) take(input.files[0]);
    input.value = "";
  };
  return h("input", { type: "file", class: "file-input", onchange, ...props });
}

export function form(submit: () => unknown, props: Props, ...children: Child[]): View {
  const onsubmit = (event: Event): void => {
    event.preventDefault();
    submit();
  };
  return h("form", { onsubmit, ...props }, children);
}

export function submitButton(label: string): View {
  return h("button", { class: "button primary" }, label);
}

export function field(label: string, control: View): View {
  return h("label", { class: "field" }, h("span", {}, label), control);
}

export function hint(...text: Child[]): View {
  return h("p", { class: "hint" }, text);
}

export function problem(text: string): View {
  return h("p", { class: "problem", tabindex: -1 }, icon("bad"), h("span", {}, text));
}

export function row(...children: Child[]): View {
  return h("div", { class: "row" }, children);
}

export function spoken(text: string): View {
  return h("span", { class: "spoken" }, text);
}

export function stepHeading(step: number, text: string, props: Props = {}): View {
  return h(
    "h2",
    { class: "step", ...props },
    h("span", { class: "step-number", "aria-hidden": "true" }, String(step)),
    text,
  );
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}

/** Steps of the golden angle keep any number of people's colours apart. */
export function hueOf(index: number): number {
  return Math.round(210 + index * 137.5) % 360;
}
