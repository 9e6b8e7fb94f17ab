import type {} from 'reflect-metadata';
import { lazyRequire } from './lazy-require.js';

/**
 * `emitDecoratorMetadata` records nothing unless `Reflect.metadata` exists when a class is defined. Code that was
 * compiled with it asks for that function, and only then is `reflect-metadata` loaded.
 */
export function provideReflectMetadata(): void {
  if ('metadata' in Reflect) return;
  Reflect.defineProperty(Reflect, 'metadata', {
    configurable: true,
    get() {
      Reflect.deleteProperty(Reflect, 'metadata');
      try {
        lazyRequire('reflect-metadata');
      } catch {
        // A bundle made without the plugin lacks it. Whoever needs a type there is told to use the plugin.
      }
      return Reflect.metadata;
    },
    set(value) {
      Reflect.defineProperty(Reflect, 'metadata', { value, writable: true });
    },
  });
}

/** What the compiler has recorded under a `design:*` key, if anything. */
export function designMetadata(key: string, target: object, member?: string): unknown {
  return Reflect.getOwnMetadata?.(key, target, member!);
}
