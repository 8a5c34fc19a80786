// Describes elements as plain data, for patch.ts to draw. A string is always a text node, never markup, so
// nothing that a user wrote can become part of the page.

/** Every event of these kinds is followed by a redraw, so a handler only changes state. */
interface Handlers {
  onclick?: (event: MouseEvent) => void;
  onpointerdown?: (event: PointerEvent) => void;
  onchange?: (event: Event) => void;
  oninput?: (event: Event) => void;
  onsubmit?: (event: Event) => void;
  onclose?: (event: Event) => void;
}

export interface Props extends Handlers {
  /** Tells siblings apart when they come, go or move. */
  key?: string | number;
  /** CSS custom properties. The content security policy allows no `style` attribute. */
  vars?: Record<string, string | number>;
  /** Any other is an attribute, left out if undefined or false. ARIA states take "true" and "false" as words. */
  [attribute: string]: unknown;
}

export interface View {
  tag: string;
  props: Props;
  children: (View | string)[];
}

export type Child = View | string | false | null | undefined | Child[];

function flatten(children: Child[], into: (View | string)[]): (View | string)[] {
  for (const child of children) {
    if (Array.isArray(child)) flatten(child, into);
    // What is absent keeps its place as an empty text, so that its siblings keep their elements and their focus.
    else into.push(child || "");
  }
  return into;
}

export function h(tag: string, props: Props = {}, ...children: Child[]): View {
  return { tag, props, children: flatten(children, []) };
}

export function classes(names: Record<string, boolean>): string {
  return Object.keys(names)
    .filter((name) => names[name])
    .join(" ");
}

export function valueOf(event: Event): string {
  return (event.target as HTMLInputElement).value;
}
