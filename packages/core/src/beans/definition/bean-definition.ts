import type { Class, Type } from '../../reflect/type-model.js';
import type { BeanType } from '../../reflect/type-token.js';
import { isPlainObject } from '../../support/plain-object.js';
import type { SourceLocation } from '../../support/source-location.js';

/** Values by property name or path (`pool.size`, `hosts[0]`), in the order in which they are set. */
export type PropertyValues = ReadonlyMap<string, unknown>;

/** `autodetect`, from the old DTD, is `byType` where the constructor needs no arguments, else `constructor`. */
export type AutowireMode = 'no' | 'byName' | 'byType' | 'constructor' | 'autodetect';

/** An argument of a constructor or factory method. With no index, name or type, it goes where it fits. */
export interface ConstructorArgument {
  value: unknown;
  index?: number;
  name?: string;
  type?: string;
  source?: SourceLocation;
}

/** A mark that tells candidates of one type apart. `type` is an annotation's name, simple or qualified. */
export interface BeanQualifier {
  readonly type: string;
  readonly attributes: Readonly<Record<string, unknown>>;
}

/** A method that the container implements: by looking a bean up, or by calling a `MethodReplacer` bean. */
export type MethodOverride =
  | { readonly kind: 'lookup'; readonly method: string; readonly bean?: string }
  | { readonly kind: 'replace'; readonly method: string; readonly replacer: string };

/** The fields of a definition, all optional. */
export type BeanDefinitionInit = Partial<Omit<BeanDefinition, 'properties' | 'constructorArgs'>> & {
  /** Anything but a plain object with a `value` is itself the argument's value. */
  constructorArgs?: readonly (ConstructorArgument | {} | null)[];
  properties?: Iterable<readonly [string, unknown]> | Readonly<Record<string, unknown>>;
};

/** How to make a bean. What is left undefined is taken from the `parent` definition. */
export class BeanDefinition {
  /** A name on the class path: `shop.OrderService`, `pg#Pool` or `./mail.js#Mailer`. */
  declare className?: string;
  /** The class itself, which wins over `className`. */
  declare beanClass?: Class;
  /** The bean's name, where this is an inner bean that was given one. */
  declare innerName?: string;
  declare parent?: string;
  /** `singleton` unless set. */
  declare scope?: string;
  declare abstract?: boolean;
  declare lazyInit?: boolean;
  declare primary?: boolean;
  /** Chosen only where no other candidate is. */
  declare fallback?: boolean;
  /** True unless set. */
  declare autowireCandidate?: boolean;
  declare autowire?: AutowireMode;
  declare dependsOn?: readonly string[];
  declare factoryBean?: string;
  declare factoryMethod?: string;
  /** Makes the instance in place of a constructor, or of a factory method, whose `this` and arguments it gets. May be async. */
  declare instanceSupplier?: (...args: never[]) => unknown;
  /** The bean's type, where neither its class nor its factory method's declaration tells. */
  declare targetType?: BeanType | Type;
  /** The bean that this one stands in for, as a scoped proxy does. It lends its type and qualifiers. */
  declare decoratedBean?: string;
  /** The empty string means none, whatever the parent says. */
  declare initMethod?: string;
  /** The empty string means none; `(inferred)` means `close` or `shutdown`, if there is one. */
  declare destroyMethod?: string;
  /** Whether the bean may lack `initMethod`, as with a file's default. */
  declare initMethodOptional?: boolean;
  declare destroyMethodOptional?: boolean;
  declare qualifiers?: readonly BeanQualifier[];
  declare methodOverrides?: readonly MethodOverride[];
  /** Its place among injected collections, listeners and advisors, unless the bean is `Ordered`. */
  declare order?: number;
  /** `infrastructure` marks the framework's own beans, which are not proxied or warned about. */
  declare role?: 'application' | 'infrastructure';
  /** Skip post-processors for this bean. */
  declare synthetic?: boolean;
  declare description?: string;
  /** `<meta>` entries, and whatever extensions want to remember. */
  declare attributes?: ReadonlyMap<string, unknown>;
  declare source?: SourceLocation;
  /** The line of each property that stands on a line of its own in `source`. */
  declare propertyLines?: ReadonlyMap<string, number>;
  properties: Map<string, unknown>;
  constructorArgs: ConstructorArgument[];

  constructor(init?: BeanDefinitionInit) {
    if (init) Object.assign(this, init);
    const { properties, constructorArgs } = init ?? {};
    this.properties = new Map(!properties || Symbol.iterator in properties ? properties : Object.entries(properties));
    this.constructorArgs = constructorArgs?.map((each) => (isArgument(each) ? { ...each } : { value: each })) ?? [];
  }
}

export function isArgument(given: unknown): given is ConstructorArgument {
  return isPlainObject(given) && 'value' in given;
}
