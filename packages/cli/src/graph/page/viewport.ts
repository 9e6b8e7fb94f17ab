import { type Box, centreOf, type Point } from '../layout/geometry.js';

const MOST_ZOOM = 3;
const MOST_FITTED_ZOOM = 1.3;
/** Clear of the tools above and the legend below. */
const MARGIN = { x: 28, y: 60 };
/** Below this, the text of a card cannot be read. */
const READABLE_ZOOM = 0.6;
const TEXTLESS_ZOOM = 0.22;

/** Which part of the drawing is in the window. */
export class Viewport {
  #origin: Point = { x: 0, y: 0 };
  #zoom = 1;
  #extent: Box = { x: 0, y: 0, width: 0, height: 0 };

  constructor(
    private readonly canvas: SVGSVGElement,
    private readonly world: SVGGElement,
  ) {}

  /** Starts on a new drawing. */
  reset(extent: Box): void {
    this.#extent = extent;
    this.fit();
  }

  fit(): void {
    this.#centreOn(centreOf(this.#extent), this.#zoomThatFits(this.#extent));
  }

  /** Fills the window with a box, if that brings it nearer. */
  approach(box: Box): void {
    const zoom = this.#zoomThatFits(box);
    if (zoom > this.#zoom && this.#zoom < READABLE_ZOOM) this.#centreOn(centreOf(box), zoom);
  }

  /** Moves only if the box is out of sight, or too small to read. What is `around` it is shown too, if it can be read. */
  reveal(box: Box, around: Box): void {
    const zoom = this.#zoomThatFits(around);
    const isReadable = this.#zoom >= READABLE_ZOOM;
    if (isReadable && this.#shows(zoom >= READABLE_ZOOM ? around : box)) return;
    if (zoom >= READABLE_ZOOM) this.#centreOn(centreOf(around), Math.min(zoom, isReadable ? this.#zoom : 1));
    else this.#centreOn(centreOf(box), isReadable ? this.#zoom : 0.8);
  }

  panBy(x: number, y: number): void {
    this.#set({ x: this.#origin.x + x, y: this.#origin.y + y }, this.#zoom);
  }

  /** @param fixed The point of the screen that stays where it is. */
  zoomBy(factor: number, fixed?: Point): void {
    const frame = this.canvas.getBoundingClientRect();
    const { x, y } = fixed ?? centreOf(frame);
    const least = Math.min(this.#zoom, this.#zoomThatFits(this.#extent) / 2);
    const zoom = Math.min(MOST_ZOOM, Math.max(least, this.#zoom * factor));
    const kept = (at: number, origin: number): number => at - ((at - origin) * zoom) / this.#zoom;
    this.#set({ x: kept(x - frame.x, this.#origin.x), y: kept(y - frame.y, this.#origin.y) }, zoom);
  }

  #zoomThatFits({ width, height }: Box): number {
    const frame = this.canvas.getBoundingClientRect();
    const fitting = (room: number, margin: number, size: number): number => Math.max(1, room - 2 * margin) / size;
    return Math.min(MOST_FITTED_ZOOM, fitting(frame.width, MARGIN.x, width), fitting(frame.height, MARGIN.y, height));
  }

  #shows({ x, y, width, height }: Box): boolean {
    const frame = this.canvas.getBoundingClientRect();
    const [left, top] = [this.#origin.x + x * this.#zoom, this.#origin.y + y * this.#zoom];
    return (
      left >= 0 && top >= 0 && left + width * this.#zoom <= frame.width && top + height * this.#zoom <= frame.height
    );
  }

  #centreOn({ x, y }: Point, zoom: number): void {
    const { width, height } = this.canvas.getBoundingClientRect();
    this.#set({ x: width / 2 - x * zoom, y: height / 2 - y * zoom }, zoom);
  }

  #set(origin: Point, zoom: number): void {
    this.world.setAttribute('transform', `translate(${origin.x} ${origin.y}) scale(${zoom})`);
    this.canvas.style.setProperty('--zoom', String(zoom));
    this.canvas.classList.toggle('distant', zoom < TEXTLESS_ZOOM);
    [this.#origin, this.#zoom] = [origin, zoom];
  }
}
