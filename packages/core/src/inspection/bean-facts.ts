import type * as Oxc from 'oxc-parser';
import type { FactoryParts } from '../beans/creation/factory-parts.js';
import type { Executable } from '../beans/matching/executable.js';
import { asType, isInformative, type Prediction } from '../beans/matching/type-predictor.js';
import type { BeanRecord } from '../beans/registry/bean-record.js';
import { declarations } from '../reflect/declarations/registry.js';
import { NO_TYPES } from '../reflect/declarations/types.js';
import { isDeclarationFile } from '../reflect/modules/files.js';
import { moduleAt } from '../reflect/modules/source-module.js';
import { inferResult } from '../reflect/summary/infer-type.js';
import { Scope } from '../reflect/summary/scope.js';
import { isFunction, keyName } from '../reflect/summary/syntax.js';
import type { Class, Type } from '../reflect/type-model.js';
import { runtimeClassOf } from '../reflect/type-reader.js';
import { awaitedType, isAssignable } from '../reflect/type-relations.js';
import { getOrCreate } from '../support/get-or-create.js';
import { findNode, syntaxOf } from './source-syntax.js';

/** What can be known of a bean before it exists. */
export interface BeanFacts {
  readonly record: BeanRecord;
  /** Undefined where the definition is too broken to tell. */
  readonly executable: Executable | undefined;
  /** The declared type of the object that the definition makes, which for a `FactoryBean` is the factory. */
  readonly ownType: Type | undefined;
  /** The class of that object, where it is certain. A factory may give a subclass of what it declares. */
  readonly exactClass: Class | undefined;
  /** That class, or else the declared one. */
  readonly ownClass: Class | undefined;
  readonly isFactoryBean: boolean;
  /** The declared type and class of what `getBean` gives, before any proxy. */
  readonly type: Type | undefined;
  readonly beanClass: Class | undefined;
}

/** Gathers the facts of beans, importing the classes that their factories name. */
export class FactFinder {
  readonly #facts = new Map<BeanRecord, Promise<BeanFacts>>();

  constructor(private readonly parts: FactoryParts) {}

  of(record: BeanRecord): Promise<BeanFacts> {
    return getOrCreate(this.#facts, record, () => this.#find(record));
  }

  async #find(record: BeanRecord): Promise<BeanFacts> {
    const { classPath, predictor } = this.parts;
    await record.loadClass(classPath);
    let executable: Executable | undefined;
    let own: Prediction | undefined;
    try {
      executable = predictor.executableOf(record);
      own = predictor.declaredTypeOf(record);
    } catch {
      // The bean's plan says why.
    }
    const isFactoryBean = own !== undefined && predictor.isFactoryBean(record.name, own);
    const product = isFactoryBean ? predictor.productTypeOf(record.name, own) : own;
    const isConstructed = executable?.kind === 'constructor' && typeof executable.owner === 'function';
    const exactClass = isConstructed
      ? executable!.owner
      : await this.#classOf(executable && this.#returnedType(executable, own));
    const ownClass = exactClass ?? (await this.#classOf(own));
    const [ownType, type] = [own, product].map((each) => (isInformative(each) ? asType(each) : undefined));
    const beanClass = isFactoryBean ? await this.#classOf(product) : ownClass;
    return { record, executable, ownType, exactClass, ownClass, isFactoryBean, type, beanClass };
  }

  async #classOf(type: Prediction | undefined): Promise<Class | undefined> {
    if (typeof type !== 'object') return type;
    if (type.kind !== 'reference' || type.declaration.kind !== 'class') return undefined;
    const { declaration } = type;
    return runtimeClassOf(declaration) ?? this.parts.classPath.loadDeclaredClass(declaration).catch(() => undefined);
  }

  /** What a factory's body plainly returns, as in `orders(): Orders { return new SqlOrders(); }`. */
  #returnedType(executable: Executable, declared: Prediction | undefined): Type | undefined {
    const signatures = executable.method === undefined ? [] : executable.signatures();
    const location = 'kind' in signatures || signatures.length !== 1 ? undefined : signatures[0]!.location;
    if (location === undefined || isDeclarationFile(location.file)) return undefined;
    const { file, line } = location;
    const syntax = syntaxOf(file);
    const isIt = (node: Oxc.Node): node is Oxc.MethodDefinition | Oxc.PropertyDefinition =>
      (node.type === 'MethodDefinition' || node.type === 'PropertyDefinition') &&
      keyName(node.key, node.computed) === executable.method;
    const body = findNode(syntax, line, isIt)?.value;
    const summary = isFunction(body) ? inferResult(body, [], new Scope(syntax)) : undefined;
    if (summary === undefined) return undefined;
    const type = awaitedType(
      declarations.resolver.resolve(summary, { module: moduleAt(file), parameters: undefined, args: NO_TYPES }),
    );
    const wanted = isInformative(declared) ? asType(declared) : undefined;
    return !wanted || isAssignable(type, wanted.kind === 'reference' ? { ...wanted, typeArguments: [] } : wanted)
      ? type
      : undefined;
  }
}
