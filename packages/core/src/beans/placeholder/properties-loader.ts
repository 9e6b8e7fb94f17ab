import { flatten } from '../../env/flatten.js';
import { PlaceholderResolutionException } from '../../env/placeholder-parser.js';
import { loadPropertySource } from '../../env/property-files.js';
import { MapPropertySource, MutablePropertySources } from '../../env/property-source.js';
import type { ConfigurableListableBeanFactory } from '../bean-factory.js';
import { BeanInitializationException } from '../errors.js';

/** What the beans that load properties share: files, and properties given in place. */
export abstract class PropertiesLoader {
  /** `.properties`, `.env`, JSON or YAML files, or patterns. A later one wins. */
  locations: string[] = [];
  properties: Record<string, unknown> = {};
  fileEncoding: string | undefined = undefined;
  ignoreResourceNotFound: boolean = false;
  /** Whether `properties` win over the files. */
  localOverride: boolean = false;

  setLocation(location: string): void {
    this.locations = [location];
  }

  /** Several sets of local properties. A later one wins. */
  setPropertiesArray(sets: Record<string, unknown>[]): void {
    this.properties = Object.fromEntries(sets.flatMap((set) => [...flatten(set)]));
  }

  protected loadSources(factory: ConfigurableListableBeanFactory): MutablePropertySources {
    const options = { encoding: this.fileEncoding, environment: factory.environment };
    const files = this.locations.flatMap((location) => this.#filesAt(location, factory));
    const loaded = files.map((file) => loadPropertySource(file, options)).toReversed();
    const local = new MapPropertySource('properties', this.properties);
    return new MutablePropertySources('localProperties', this.localOverride ? [local, ...loaded] : [...loaded, local]);
  }

  /** All the properties, in the order in which they are first written. */
  protected loadProperties(factory: ConfigurableListableBeanFactory): Map<string, string> {
    const entries = [...this.loadSources(factory)]
      .toReversed()
      .flatMap((source) =>
        [...(source.getPropertyNames?.() ?? [])].map((key) => [key, source.getProperty(key)!] as const),
      );
    return new Map(entries);
  }

  #filesAt(written: string, { environment, classPath }: ConfigurableListableBeanFactory): string[] {
    let location: string;
    try {
      location = environment.resolveRequiredPlaceholders(written);
    } catch (error) {
      if (this.ignoreResourceNotFound && error instanceof PlaceholderResolutionException) return [];
      throw error;
    }
    const files = classPath.findResources(location);
    if (files.length > 0 || this.ignoreResourceNotFound || /[*?]/.test(location)) return files;
    throw new BeanInitializationException(
      `Could not load properties: '${location}' is not in ${classPath.resourceFolders.join(', ')}. ` +
        'Mend the location, or set ignore-resource-not-found="true".',
    );
  }
}
