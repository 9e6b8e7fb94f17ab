import { declareInterfaces } from '../../reflect/interfaces.js';
import type { Class, MethodDeclaration } from '../../reflect/type-model.js';
import { classOf, classType, findMethods } from '../../reflect/type-reader.js';
import { IllegalArgumentException } from '../../support/errors.js';
import { type Awaitable, isThenable } from '../../support/promises.js';
import type { BeanFactory, ConfigurableListableBeanFactory } from '../bean-factory.js';
import { FactoryBean } from '../callbacks.js';
import { classOfValue, readMember, required, splitStaticName, withExport } from './members.js';

/** Calls a method of a class or of another bean when it starts, and awaits it. */
export class MethodInvokingBean {
  /** `shop.Setup.run`, or `./setup.js#run`, in place of a target and `targetMethod`. */
  staticMethod: string | undefined;
  /** A class, or its name. */
  targetClass: string | Class | undefined;
  targetObject: unknown;
  targetMethod: string | undefined;
  /** Converted to the types that the method declares. */
  arguments: unknown[] = [];
  #factory!: ConfigurableListableBeanFactory;

  setBeanFactory(factory: BeanFactory): void {
    this.#factory = factory as ConfigurableListableBeanFactory;
  }

  afterPropertiesSet(): Awaitable<void> {
    const result = this.invoke();
    return isThenable(result) ? result.then(() => {}) : undefined;
  }

  protected invoke(): unknown {
    const { classPath } = this.#factory;
    const [target, name] =
      this.staticMethod === undefined
        ? [required(this.targetClass ?? this.targetObject, 'targetObject'), required(this.targetMethod, 'targetMethod')]
        : splitStaticName(this.staticMethod.trim());
    if (typeof target !== 'string' || this.targetObject != null) return this.#callMember(target, name!, 'The target');
    return withExport(classPath, target, (owner) =>
      name === undefined
        ? this.#call(owner, undefined, target, classPath.functionSignatures(target))
        : this.#callMember(owner, name, target),
    );
  }

  #callMember(owner: unknown, name: string, label: string): unknown {
    const isStatic = typeof owner === 'function';
    const overloads = findMethods(
      classType(isStatic ? (owner as Class) : classOf(Object(owner) as object)),
      name,
      isStatic,
    );
    return this.#call(readMember(owner, name, label), owner, name, overloads);
  }

  #call(method: unknown, self: unknown, name: string, overloads: readonly MethodDeclaration[]): unknown {
    if (typeof method !== 'function') throw new IllegalArgumentException(`'${name}' is not a method.`);
    return Reflect.apply(
      method,
      self,
      overloads.length === 0 ? this.arguments : this.#convertArguments(name, overloads),
    );
  }

  /** The arguments as the first overload that can take them declares them. */
  #convertArguments(name: string, overloads: readonly MethodDeclaration[]): unknown[] {
    let failure: unknown;
    for (const { parameters } of overloads) {
      if (!parameters) return this.arguments;
      const fixed = parameters.filter(({ rest }) => !rest);
      const rest = parameters.find((parameter) => parameter.rest);
      const count = this.arguments.length;
      if (count < fixed.filter(({ optional }) => !optional).length || (count > fixed.length && !rest)) continue;
      try {
        const convert = this.#factory.conversionService.convert.bind(this.#factory.conversionService);
        const head = this.arguments
          .slice(0, fixed.length)
          .map((value, index) => convert(value, fixed[index]!.type, fixed[index]!.name));
        return rest
          ? [...head, ...(convert(this.arguments.slice(fixed.length), rest.type, rest.name) as unknown[])]
          : head;
      } catch (error) {
        failure ??= error;
      }
    }
    throw (
      failure ??
      new IllegalArgumentException(`The method '${name}' does not take ${this.arguments.length} argument(s).`)
    );
  }
}

/** Makes a method's result a bean. */
export class MethodInvokingFactoryBean extends MethodInvokingBean implements FactoryBean {
  static {
    declareInterfaces(this, FactoryBean);
  }

  /** Whether the method is called once, at the start, rather than for each lookup. */
  singleton = true;
  #result: unknown;

  override afterPropertiesSet(): Awaitable<void> {
    if (!this.singleton) return undefined;
    const keep = (result: unknown): void => void (this.#result = result);
    const result = this.invoke();
    return isThenable(result) ? result.then(keep) : keep(result);
  }

  getObject(): unknown {
    return this.singleton ? this.#result : this.invoke();
  }

  getObjectType(): Class | undefined {
    return classOfValue(this.#result);
  }

  isSingleton(): boolean {
    return this.singleton;
  }
}
