import type { Markup } from '../drawing/markup.js';

export function byId<Kind extends Element = HTMLElement>(id: string): Kind {
  return document.querySelector<Kind>(`#${id}`)!;
}

/** The one way in which the page writes elements, so that text is always escaped. */
export function fill(element: Element, content: Markup): void {
  element.innerHTML = content.source;
}

/** The element that an event came from, or the nearest around it that matches. */
export function sourceOf({ target }: Event, selector: string): HTMLElement | null {
  return target instanceof Element ? target.closest<HTMLElement>(selector) : null;
}
