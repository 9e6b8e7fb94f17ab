import { BUNDLE_KEY } from '@vernal/core/tooling';
import type { BundledPackage, BundlePlan } from './bundle-plan.js';

/** The module that the plugin adds to a bundle. Every rewritten module imports it first. */
export const RUNTIME_MODULE = 'virtual:vernal';

const literal = JSON.stringify;

/** The text of the runtime module: core's `BundleData`. Names and paths enter it only as string literals. */
export function runtimeModule({ index, loadable, packages }: BundlePlan): string {
  const loaders = [
    ...[...loadable].map(([key, file]) => `${literal(key)}: () => import(${literal(file)})`),
    ...packages.map((each) => `${literal(each.main)}: ${packageLoader(each)}`),
  ];
  return `
const places = new WeakMap();
const values = new Map();

export function register(value, key, id, name) {
  if (typeof value !== 'function' || places.has(value)) return value;
  places.set(value, [key, id]);
  values.set(key + '#' + id, value);
  if (name && typeof Object.getOwnPropertyDescriptor(value, 'name')?.value === 'string') {
    Reflect.defineProperty(value, 'name', { value: name });
  }
  return value;
}

globalThis[Symbol.for(${literal(BUNDLE_KEY)})] = {
  index: () => JSON.parse(${literal(literal(index))}),
  loaders: { ${loaders.join(',\n')} },
  packages: ${literal(packages.map(({ name, main, announcement }) => ({ name, main, announcement })))},
  places,
  values,
  call: (callback) => callback(),
};
`;
}

function packageLoader({ specifier, classes }: BundledPackage): string {
  const registrations = classes.map(({ exportName, key, id }) => {
    return `register(exports[${literal(exportName)}] ?? exports.default?.[${literal(exportName)}], ${literal(key)}, ${literal(id)});`;
  });
  return `() => import(${literal(specifier)}).then((exports) => { ${registrations.join(' ')} return exports; })`;
}
