import type { PropertySource as EnvironmentPropertySource } from '../env/property-source.js';
import { type Annotation, createAnnotation } from '../reflect/annotations.js';
import type { Class } from '../reflect/type-model.js';
import type { BeanType } from '../reflect/type-token.js';
import type { ScopedProxyMode } from './bean-annotations.js';
import type { BeanNameGenerator, Condition, TypeFilter } from './extension-points.js';
import { listOf, type OneOrMany } from './one-or-many.js';

/** Picks classes in a scan: by an annotation, a supertype, their name on the class path, or a test of your own. */
export type ScanFilter =
  | { readonly annotation: Annotation<never> | Annotation }
  | { readonly assignable: BeanType }
  | { readonly regex: RegExp | string }
  | { readonly aspectj: string }
  | { readonly custom: Class<TypeFilter> | TypeFilter['match'] };

/** What `@ComponentScan` takes. */
export interface ComponentScanAttributes {
  /** Packages to scan, with all below them. By default, that of the annotated class. */
  basePackages?: OneOrMany<string>;
  /** Classes whose packages are to be scanned. */
  basePackageClasses?: OneOrMany<Class>;
  /** Classes to take besides the components. */
  includeFilters?: OneOrMany<ScanFilter>;
  excludeFilters?: OneOrMany<ScanFilter>;
  /** Whether classes with `@Component`, or a stereotype, are taken. True by default. */
  useDefaultFilters?: boolean;
  /** Whether the beans are lazy unless they say otherwise. */
  lazyInit?: boolean;
  /** The proxy mode of each `@Scope` that names none. */
  scopedProxy?: ScopedProxyMode;
  nameGenerator?: Class<BeanNameGenerator>;
}

/** Registers the exported components of packages. Only the modules that hold one are imported. */
export const ComponentScan = createAnnotation<ComponentScanAttributes, 'basePackages'>('ComponentScan', {
  main: 'basePackages',
  targets: ['class'],
  repeatable: true,
});

/** Brings in configuration classes, components, `ImportSelector`s and `ImportBeanDefinitionRegistrar`s. */
export const Import = createAnnotation<{ value: OneOrMany<Class | string> }, 'value'>('Import', {
  main: 'value',
  targets: ['class'],
  repeatable: true,
});

/** Loads bean definitions from XML files. They replace `@Bean` methods of the same name. */
export const ImportResource = createAnnotation<{ locations: OneOrMany<string> }, 'locations'>('ImportResource', {
  main: 'locations',
  targets: ['class'],
  repeatable: true,
});

/** What `@PropertySource` takes. */
export interface PropertySourceAttributes {
  /** `.properties`, `.env`, JSON or YAML files, or patterns. A later one wins. */
  value: OneOrMany<string>;
  /** Its name among the environment's sources. By default, its path. */
  name?: string;
  ignoreResourceNotFound?: boolean;
  encoding?: string;
}

/** Adds files to the environment, below the `properties` option and the environment variables. */
export const PropertySource = createAnnotation<PropertySourceAttributes, 'value'>('PropertySource', {
  main: 'value',
  targets: ['class'],
  repeatable: true,
});
/** A named set of properties in an `Environment`. */
export type PropertySource = EnvironmentPropertySource;

/** A `Condition` class, or just its `matches` function. */
export type ConditionLike = Class<Condition> | Condition['matches'];

/** Makes a class or a `@Bean` method count only if all of the conditions match. */
export const Conditional = createAnnotation<{ value: OneOrMany<ConditionLike> }, 'value'>('Conditional', {
  main: 'value',
  targets: ['class', 'method'],
  repeatable: true,
});

/** Makes a class or a `@Bean` method count only if one of the profile expressions holds: `'dev'`, `'cloud & !test'`. */
export const Profile = createAnnotation<{ value: OneOrMany<string> }, 'value'>('Profile', {
  main: 'value',
  targets: ['class', 'method'],
  composes: ({ value }) => [Conditional(({ environment }) => environment.acceptsProfiles(...listOf(value)))],
});
