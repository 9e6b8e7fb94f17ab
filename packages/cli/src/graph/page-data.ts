import type { Application } from '../inspection/model.js';

/** What the command puts into the page, as JSON. */
export interface PageData {
  readonly title: string;
  readonly application: Application;
  readonly withInfrastructure: boolean;
  /** The id of the node on whose neighbourhood the page opens. */
  readonly focus: string | undefined;
}
