import type { Point } from '../layout/geometry.js';
import type { Viewport } from './viewport.js';

/** A hand that clicks moves a little too. */
const LEAST_DRAG = 4;

/** Drag to pan; turn the wheel or pinch to zoom. */
export function followGestures(canvas: SVGSVGElement, viewport: Viewport): void {
  const pointers = new Map<number, Point>();
  const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);

  canvas.addEventListener('pointerdown', ({ button, pointerId, x, y }) => {
    if (button === 0) pointers.set(pointerId, { x, y });
  });
  for (const type of ['pointerup', 'pointercancel'] as const) {
    addEventListener(type, ({ pointerId }) => pointers.delete(pointerId));
  }

  canvas.addEventListener('pointermove', ({ pointerId, x, y }) => {
    const [before, now] = [pointers.get(pointerId), { x, y }];
    if (!before || (!canvas.hasPointerCapture(pointerId) && distance(before, now) < LEAST_DRAG)) return;
    // Once captured, the click that ends a drag comes from the canvas itself, and not from a card or the background.
    canvas.setPointerCapture(pointerId);
    const [, other] = [...pointers].find(([id]) => id !== pointerId) ?? [];
    if (other) viewport.zoomBy(distance(now, other) / (distance(before, other) || 1), other);
    else viewport.panBy(x - before.x, y - before.y);
    pointers.set(pointerId, now);
  });

  const onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    // A pinch on a touchpad arrives as small turns of the wheel with Ctrl held.
    const step = Math.max(-0.5, Math.min(0.5, pixels * (event.ctrlKey ? 0.01 : 0.002)));
    viewport.zoomBy(Math.exp(-step), event);
  };
  canvas.addEventListener('wheel', onWheel, { passive: false });
}
