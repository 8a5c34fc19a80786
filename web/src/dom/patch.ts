// Brings the document in line with a description, and keeps every element that it can, so that focus, scrolling and
// half-typed text survive a redraw. Children are matched by key, or else by index, in linear time.
import type { Props, View } from "./element";

const SVG_TAGS = new Set(["svg", "path"]);
const SVG_NAMESPACE = "http://www.w3.org/2000/svg";
/** State that the user changes too. It is written only when the description changes, so typing is not undone. */
const FIELD_PROPERTIES = ["value", "checked"];

export class Patcher {
  private readonly drawn = new WeakMap<Node, View>();

  constructor(private readonly afterEvent: () => void) {}

  patch(element: Element, view: View): void {
    const old = this.drawn.get(element);
    if (old === view) return;
    this.drawn.set(element, view);
    const before = old?.props ?? {};
    for (const name in before) if (!(name in view.props)) this.setProp(element, name, undefined);
    for (const name in view.props) if (view.props[name] !== before[name]) this.setProp(element, name, view.props[name]);
    this.patchChildren(element, view.children);
    // After the children, since a list can only show an option that it has.
    for (const name of FIELD_PROPERTIES)
      if (view.props[name] !== before[name]) Reflect.set(element, name, view.props[name] ?? "");
  }

  /** Puts back what the fields should show, after a change was refused. */
  resetFields(root: Element): void {
    for (const field of root.querySelectorAll("input, select")) {
      const props = this.drawn.get(field)?.props ?? {};
      for (const name of FIELD_PROPERTIES) if (name in props) Reflect.set(field, name, props[name]);
    }
  }

  private readonly dispatch = (event: Event): void => {
    const handler = this.drawn.get(event.currentTarget as Node)?.props[`on${event.type}`];
    (handler as ((event: Event) => void) | undefined)?.(event);
    this.afterEvent();
  };

  private setProp(element: Element, name: string, value: unknown): void {
    if (name === "key" || FIELD_PROPERTIES.includes(name)) return;
    if (name.startsWith("on")) {
      element.addEventListener(name.slice(2), this.dispatch);
    } else if (name === "vars") {
      const style = (element as HTMLElement).style;
      for (const property of Array.from(style)) style.removeProperty(property);
      for (const [property, setting] of Object.entries((value as Props["vars"]) ?? {}))
        style.setProperty(`--${property}`, String(setting));
    } else if (value === undefined || value === false) {
      element.removeAttribute(name);
    } else {
      element.setAttribute(name, value === true ? "" : String(value));
    }
  }

  private patchChildren(parent: Element, children: View["children"]): void {
    const identity = (view: View | string | undefined, index: number): string =>
      typeof view === "object"
        ? `${view.tag} ${view.props.key === undefined ? index : `=${view.props.key}`}`
        : `${index}`;
    const wanted = children.map(identity);
    const needed = new Set(wanted);
    const kept = new Map<string, ChildNode>();
    Array.from(parent.childNodes).forEach((node, index) => {
      const name = identity(this.drawn.get(node), index);
      if (needed.has(name) && !kept.has(name) && (node instanceof Text || this.drawn.has(node))) kept.set(name, node);
      else node.remove();
    });

    let next = parent.firstChild;
    children.forEach((child, index) => {
      const name = wanted[index] ?? "";
      const node = kept.get(name) ?? create(child);
      kept.delete(name);
      if (typeof child !== "string") this.patch(node as Element, child);
      else if (node.nodeValue !== child) node.nodeValue = child;
      if (node === next) next = node.nextSibling;
      else parent.insertBefore(node, next);
    });
  }
}

function create(view: View | string): ChildNode {
  if (typeof view === "string") return document.createTextNode(view);
  return SVG_TAGS.has(view.tag) ? document.createElementNS(SVG_NAMESPACE, view.tag) : document.createElement(view.tag);
}
