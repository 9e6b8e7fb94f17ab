import os from 'node:os';
import path from 'node:path';
import { IllegalArgumentException, IllegalStateException } from '../support/errors.js';
import { didYouMean } from '../support/suggestion.js';
import type { PropertyTree } from './flatten.js';
import { interpolate, joinParts, type TextPart } from './placeholder-resolver.js';
import { matchesProfileExpression, profileNames } from './profiles.js';
import { propertyAs, type PropertyType, type ValueOf } from './property-types.js';
import { MapPropertySource, MutablePropertySources, SystemEnvironmentPropertySource } from './property-source.js';

/** What an environment starts with. */
export interface EnvironmentOptions {
  /** The active profiles. Else the property `spring.profiles.active` names them, as `SPRING_PROFILES_ACTIVE` does. */
  readonly profiles?: string | readonly string[] | undefined;
  /** Properties that win over all others, flat or nested. */
  readonly properties?: PropertyTree | undefined;
  /** Lends its active profiles, and answers what this one cannot. */
  readonly parent?: Environment | undefined;
}

/** An application's properties and profiles. */
export class Environment {
  /** At first `options`, `systemEnvironment` and `systemProperties`; with a parent, `options` and `parent`. */
  readonly propertySources: MutablePropertySources;
  readonly #parent: Environment | undefined;
  #activeProfiles: readonly string[] | undefined;
  #defaultProfiles: readonly string[] | undefined;

  constructor({ profiles, properties = {}, parent }: EnvironmentOptions = {}) {
    const inherited = parent
      ? [new MutablePropertySources('parent', [parent.propertySources])]
      : [
          new SystemEnvironmentPropertySource('systemEnvironment'),
          new MapPropertySource('systemProperties', machine()),
        ];
    this.propertySources = new MutablePropertySources('environment', [
      new MapPropertySource('options', properties),
      ...inherited,
    ]);
    this.#parent = parent;
    if (profiles !== undefined) this.#activeProfiles = profileNames([profiles].flat());
  }

  containsProperty(key: string): boolean {
    return this.propertySources.getProperty(key) !== undefined;
  }

  /** The value from the first source that has the key, with its placeholders replaced; as text, or as a simple type. */
  getProperty(key: string): string | undefined;
  getProperty(key: string, defaultValue: string): string;
  getProperty<Type extends PropertyType>(key: string, type: Type): ValueOf<Type> | undefined;
  getProperty<Type extends PropertyType>(key: string, type: Type, defaultValue: ValueOf<Type>): ValueOf<Type>;
  getProperty(key: string, typeOrDefault?: PropertyType | string, defaultValue?: unknown): unknown {
    const stored = this.propertySources.getProperty(key);
    const text = stored === undefined ? undefined : joinParts(interpolate(stored, this.propertySources, { key }));
    if (typeof typeOrDefault !== 'function') return text ?? typeOrDefault;
    return (text === undefined ? undefined : propertyAs(key, text, typeOrDefault)) ?? defaultValue;
  }

  getRequiredProperty(key: string): string;
  getRequiredProperty<Type extends PropertyType>(key: string, type: Type): ValueOf<Type>;
  getRequiredProperty(key: string, type: PropertyType = String): unknown {
    const value = this.getProperty(key, type);
    if (value !== undefined) return value;
    const suggestion = didYouMean(key, this.propertySources.getPropertyNames());
    throw new IllegalStateException(`The required property '${key}' is not set.${suggestion}`);
  }

  /** Replaces `${key}` and `${key:default}`, and leaves a placeholder that has no value as it is. */
  resolvePlaceholders(text: string): string {
    return joinParts(interpolate(text, this.propertySources, { ignoreUnresolvable: true }));
  }

  resolveRequiredPlaceholders(text: string): string {
    return joinParts(this.interpolate(text));
  }

  /** As `resolveRequiredPlaceholders`, but keeps what the author wrote apart from what properties brought in. */
  interpolate(text: string): TextPart[] {
    return interpolate(text, this.propertySources);
  }

  get activeProfiles(): readonly string[] {
    const own = this.#activeProfiles ?? this.#profilesIn('spring.profiles.active');
    return [...new Set([...own, ...(this.#parent?.activeProfiles ?? [])])];
  }

  /** The profiles that count while none is active: those of `spring.profiles.default`, else `default`. */
  get defaultProfiles(): readonly string[] {
    if (this.#defaultProfiles) return this.#defaultProfiles;
    const named = this.#profilesIn('spring.profiles.default');
    return named.length > 0 ? named : (this.#parent?.defaultProfiles ?? ['default']);
  }

  getActiveProfiles(): string[] {
    return [...this.activeProfiles];
  }

  getDefaultProfiles(): string[] {
    return [...this.defaultProfiles];
  }

  getPropertySources(): MutablePropertySources {
    return this.propertySources;
  }

  setActiveProfiles(...profiles: string[]): void {
    this.#activeProfiles = profileNames(profiles);
  }

  addActiveProfile(profile: string): void {
    this.setActiveProfiles(...this.activeProfiles, profile);
  }

  setDefaultProfiles(...profiles: string[]): void {
    this.#defaultProfiles = profileNames(profiles);
  }

  /** Whether any of the expressions holds: `prod`, `!test`, `prod & (eu | us)`. */
  acceptsProfiles(...expressions: string[]): boolean {
    if (expressions.length === 0) throw new IllegalArgumentException('Give at least one profile expression.');
    const active = this.activeProfiles;
    const profiles = active.length > 0 ? active : this.defaultProfiles;
    // All are evaluated, so that a malformed one is reported whichever profiles are active.
    return expressions.map((text) => matchesProfileExpression(text, (name) => profiles.includes(name))).includes(true);
  }

  /** Spring's newer name for `acceptsProfiles`. */
  matchesProfiles(...expressions: string[]): boolean {
    return this.acceptsProfiles(...expressions);
  }

  /** What stands for Java's system properties: the `properties` option, and facts such as `user.home`. */
  getSystemProperties(): Map<string, string> {
    const properties = this.#parent?.getSystemProperties() ?? machine();
    const options = this.propertySources.get('options');
    for (const key of options?.getPropertyNames?.() ?? []) properties.set(key, options!.getProperty(key)!);
    return properties;
  }

  /** A copy of the environment variables. */
  getSystemEnvironment(): Map<string, string> {
    return new Map(Object.entries(process.env as Record<string, string>));
  }

  #profilesIn(key: string): string[] {
    return profileNames([this.getProperty(key, '')]);
  }
}

/** The system properties that Spring files commonly use. */
function machine(): Map<string, string> {
  const home = process.env['HOME'] ?? process.env['USERPROFILE'];
  return new Map([
    ...(home === undefined ? [] : [['user.home', home] as const]),
    ['user.dir', process.cwd()],
    ['java.io.tmpdir', os.tmpdir()],
    ['os.name', os.type()],
    ['os.arch', process.arch],
    ['file.separator', path.sep],
    ['path.separator', path.delimiter],
    ['line.separator', os.EOL],
  ]);
}
