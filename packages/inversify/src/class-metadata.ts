import { type Class, declarationOf, lineageOf } from '@vernal/core';
import type { BindingScope, LazyServiceIdentifier, MetadataName, MetadataTag, ServiceIdentifier } from 'inversify';

/** What Inversify's decorators record on one parameter or property. */
export interface ElementMetadata {
  readonly kind: number;
  /** Absent where there is no `@inject` or `@multiInject`. */
  readonly value?: ServiceIdentifier | LazyServiceIdentifier;
  readonly name?: MetadataName;
  readonly tags?: ReadonlyMap<MetadataTag, unknown>;
  readonly optional?: boolean;
  /** The identifier is only what `emitDecoratorMetadata` wrote. */
  readonly isFromTypescriptParamType?: boolean;
}

export const MULTI_INJECT = 0;
export const UNMANAGED = 2;

export interface ClassMetadata {
  readonly constructorArguments: readonly (ElementMetadata | undefined)[];
  readonly properties: ReadonlyMap<string | symbol, ElementMetadata>;
  readonly lifecycle: {
    readonly postConstructMethodNames: ReadonlySet<string | symbol>;
    readonly preDestroyMethodNames: ReadonlySet<string | symbol>;
  };
  readonly scope: BindingScope | undefined;
}

/** Inversify has no public way to read its decorators back. Reading its keys also spares importing it. */
function ownMetadata(key: string, c: Class): unknown {
  const reflect = Reflect as { getOwnMetadata?(key: string, target: object): unknown };
  return reflect.getOwnMetadata?.(`@inversifyjs/core/${key}`, c);
}

/** Inversify's decorators need `reflect-metadata`. Until that is loaded, none has run. */
export function mayHaveMetadata(): boolean {
  return 'getOwnMetadata' in Reflect;
}

export function isInjectable(c: Class): boolean {
  return ownMetadata('classIsInjectableFlagReflectKey', c) === true;
}

export function ownClassMetadata(c: Class): ClassMetadata | undefined {
  return ownMetadata('classMetadataReflectKey', c) as ClassMetadata | undefined;
}

/** What is recorded for the constructor that a class has or inherits. */
export function constructorMetadata(c: Class): ClassMetadata['constructorArguments'] {
  for (const each of lineageOf(c)) {
    const recorded = ownClassMetadata(each)?.constructorArguments ?? [];
    if (recorded.length > 0 || each.length > 0 || declarationOf(each).constructors.length > 0) return recorded;
  }
  return [];
}
