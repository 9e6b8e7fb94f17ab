import { type Class, IllegalArgumentException } from '@vernal/core';
import type {
  BindingConstraints,
  BindingScope,
  Container,
  MetadataName,
  MetadataTag,
  ServiceIdentifier,
} from 'inversify';

/** What Inversify shows a plugin of a binding. */
export interface Binding {
  readonly type: string;
  readonly serviceIdentifier: ServiceIdentifier;
  /** A `toService` binding has none. */
  readonly scope?: BindingScope;
  readonly implementationType?: Class;
  readonly targetServiceIdentifier?: ServiceIdentifier;
  /** A constant, or the function of a dynamic value. */
  readonly value?: unknown;
  isSatisfiedBy(constraints: BindingConstraints): boolean;
}

/** What an injection point asks Inversify for. */
export interface ServiceRequest {
  readonly id: ServiceIdentifier;
  readonly name?: MetadataName | undefined;
  readonly tags?: ReadonlyMap<MetadataTag, unknown>;
}

interface PluginContext {
  readonly bindingService: {
    get(id: ServiceIdentifier): Iterable<Binding> | undefined;
    getBoundServices(): Iterable<ServiceIdentifier>;
  };
}

/** A live view of a container's bindings, its parents' too. Inversify lists them only to a plugin. */
export class Bindings {
  readonly #context: PluginContext;

  constructor(container: Container) {
    if (typeof container?.register !== 'function')
      throw new IllegalArgumentException('Expected a Container of Inversify 8. Pass the container itself.');
    let given!: PluginContext;
    class Plugin {
      readonly [IS_PLUGIN] = true;
      constructor(_container: Container, context: PluginContext) {
        given = context;
      }
      load(): void {}
    }
    container.register(Plugin as never);
    this.#context = given;
  }

  identifiers(): Set<ServiceIdentifier> {
    return new Set(this.#context.bindingService.getBoundServices());
  }

  /** `id` must be among the identifiers: with `autobind`, asking for any other class would bind it. */
  under(id: ServiceIdentifier): Binding[] {
    return [...(this.#context.bindingService.get(id) ?? [])];
  }

  /** In the order in which `getAll` gives their values. */
  satisfying({ id, name, tags }: ServiceRequest): Binding[] {
    const constraints = { serviceIdentifier: id, name, tags: new Map(tags), getAncestor: () => undefined };
    return this.under(id).filter((binding) => binding.isSatisfiedBy(constraints));
  }

  /** Follows `toService` for as long as it leads to one binding. */
  targetOf(binding: Binding, passed: readonly Binding[] = []): Binding {
    const id = binding.targetServiceIdentifier;
    const [next, other] = id !== undefined && this.identifiers().has(id) ? this.satisfying({ id }) : [];
    return !next || other || passed.includes(next) ? binding : this.targetOf(next, [...passed, binding]);
  }
}

const IS_PLUGIN = Symbol.for('@inversifyjs/plugin/isPlugin');

/** An identifier, a name or a tag as text: a symbol's description, a class's name. */
export function textOf(key: ServiceIdentifier | MetadataName): string {
  if (typeof key === 'function') return key.name;
  return typeof key === 'symbol' ? (key.description ?? 'symbol') : String(key);
}

export function isConstrained({ name, tags }: ServiceRequest): boolean {
  return name !== undefined || Boolean(tags?.size);
}
