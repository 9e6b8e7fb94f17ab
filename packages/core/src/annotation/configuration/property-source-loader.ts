import { loadPropertySource } from '../../env/property-files.js';
import { MutablePropertySources, type PropertySource } from '../../env/property-source.js';
import { IllegalArgumentException } from '../../support/errors.js';
import type { AnnotationMetadata } from '../annotation-metadata.js';
import type { PropertySourceAttributes } from '../configuration-annotations.js';
import type { ConditionContext } from '../extension-points.js';
import { listOf } from '../one-or-many.js';
import { findResourcesFor } from './resources.js';

/** Adds the files of `@PropertySource` to the environment: each above the earlier ones, all below what was there. */
export class PropertySourceLoader {
  readonly #added: string[] = [];

  constructor(private readonly context: ConditionContext) {}

  load(
    { value, name, encoding, ignoreResourceNotFound }: PropertySourceAttributes,
    metadata: AnnotationMetadata,
  ): void {
    const { environment } = this.context;
    const locations = listOf(value);
    if (locations.length === 0) throw new IllegalArgumentException('It names no file.');
    for (const location of locations) {
      for (const file of findResourcesFor(location, metadata, this.context, ignoreResourceNotFound)) {
        this.#add(loadPropertySource(file, { name, encoding, environment }));
      }
    }
  }

  #add(source: PropertySource): void {
    const sources = this.context.environment.propertySources;
    const [namesake, latest] = [sources.get(source.name), this.#added.at(-1)];
    if (namesake) return sources.replace(source.name, new MutablePropertySources(source.name, [source, namesake]));
    if (latest === undefined) sources.addLast(source);
    else sources.addBefore(latest, source);
    this.#added.push(source.name);
  }
}
