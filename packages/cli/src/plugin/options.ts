/** What the bundler plugin takes. */
export interface VernalPluginOptions {
  /** The class path. By default the folder of the module that creates the context, or else that of the entry point. */
  readonly root?: string;
  /** Files and folders under `root` to leave out, unless the application imports them. Tests always are. */
  readonly exclude?: readonly string[];
  /** Packages that XML names, as `pg` in `class="pg#Pool"`. */
  readonly libraries?: readonly string[];
}
