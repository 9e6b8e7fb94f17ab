import type { FactoryParts } from '../beans/creation/factory-parts.js';
import { asType, isInformative, type Prediction, predictsMethod } from '../beans/matching/type-predictor.js';
import { BEAN_POST_PROCESSOR_METHODS } from '../beans/post-processors.js';
import type { BeanRecord } from '../beans/registry/bean-record.js';
import { MethodInvokingBean } from '../beans/support/method-invoking-factory-bean.js';
import { classType } from '../reflect/type-reader.js';
import { supertypesOf } from '../reflect/type-relations.js';
import { VernalError } from '../support/errors.js';
import { blankOf, guarded } from './stand-ins.js';

/** A bean with one of these decides what the definitions are, or how they are wired or advised. */
const DECIDING_METHODS = [
  'postProcessBeanDefinitionRegistry',
  'postProcessBeanFactory',
  'postProcessInjectionMetadata',
  'predictBeanType',
  'getMethodMatcher',
];

const REPLACING_HOOKS = [
  'postProcessBeforeInstantiation',
  'postProcessBeforeInitialization',
  'postProcessAfterInitialization',
];
/** Built-ins that only hold a value. Others, such as `WebSocket`, do something. */
const INERT_CLASSES = new Set<unknown>([String, Number, Boolean, BigInt, Array, Map, Set, Object, Date, RegExp, URL]);

/** A bean that the dry run does not construct was asked to do something. */
export class NotConstructedException extends VernalError {
  override name = 'NotConstructedException';

  constructor(readonly beanName: string) {
    super(`It uses bean '${beanName}', which is not constructed for an inspection.`);
  }
}

/** Says which beans a dry run constructs: those that make up the container itself. All others get a stand-in. */
export class ConstructionPolicy {
  /** The beans whose stand-ins were used, in order, with the member that was wanted. */
  readonly uses: { readonly bean: string; readonly member: string | undefined }[] = [];
  /** Whether a post-processor that was left out may put other objects in the place of beans. */
  mayReplaceBeans = false;
  readonly #allowed: Set<string>;

  constructor(
    private readonly parts: FactoryParts,
    allowed: Iterable<string>,
  ) {
    this.#allowed = new Set(allowed);
  }

  standInFor(record: BeanRecord, wantsFactory: boolean): object | undefined {
    const { predictor, standIns } = this.parts;
    const own = record.definition.abstract ? undefined : predictor.declaredTypeOf(record);
    if (record.definition.abstract || this.#allowed.has(record.name) || this.#isContainerPart(record, own)) {
      // A @Bean method is called on its configuration object.
      const { factoryBean } = record.definition;
      if (factoryBean !== undefined) this.#allowed.add(this.parts.catalog.canonicalName(factoryBean));
      return undefined;
    }
    // A post-processor that only works on instances has nothing to do here.
    if (own && BEAN_POST_PROCESSOR_METHODS.some((method) => predictsMethod(own, method))) {
      this.mayReplaceBeans ||=
        typeof own !== 'function' || REPLACING_HOOKS.some((hook) => givesAnother(own.prototype[hook]));
      return {};
    }
    const isProduct = !wantsFactory && predictor.isFactoryBean(record.name, own);
    const type = isProduct ? predictor.productTypeOf(record.name, own) : own;
    const use = (member?: string): never => {
      this.uses.push({ bean: record.name, member });
      throw new NotConstructedException(record.name);
    };
    // Nothing can stand in for a number, a list or an object of unknown shape.
    if (!isInformative(type) || asType(type).kind !== 'reference') return use();
    const standIn = guarded(blankOf(type), use);
    standIns.add(standIn);
    return standIn;
  }

  /** Whether making it runs only Vernal's code, as with `<util:list>` or a `ProxyFactoryBean`. */
  isVernals(record: BeanRecord, type: Prediction | undefined): boolean {
    if (typeof type !== 'function' || type === MethodInvokingBean || type.prototype instanceof MethodInvokingBean)
      return false;
    const { declaration } = classType(type);
    const isOurs = INERT_CLASSES.has(type) || ['@vernal/core', '@vernal/aop'].includes(declaration.packageName ?? '');
    return isOurs && record.definition.factoryMethod === undefined;
  }

  #isContainerPart(record: BeanRecord, type: Prediction | undefined): boolean {
    if (record.definition.role === 'infrastructure' || this.isVernals(record, type)) return true;
    if (!isInformative(type)) return false;
    const declared = asType(type);
    const isBuiltOnAop =
      declared.kind === 'reference' &&
      supertypesOf(declared).some(
        ({ declaration: { packageName, kind, name } }) =>
          packageName === '@vernal/aop' && (kind === 'class' || /^(Advisor|ClassFilter|MethodMatcher)$/.test(name)),
      );
    return isBuiltOnAop || DECIDING_METHODS.some((method) => predictsMethod(type, method));
  }
}

/** Whether a hook returns anything but the bean that it was given. */
function givesAnother(hook: unknown): boolean {
  const text = typeof hook === 'function' ? String(hook) : '';
  const harmless = [/\(\s*([\w$]*)/.exec(text)?.[1], '', 'undefined', 'null'];
  return [...text.matchAll(/\breturn\b([^;}\n]*)/g)].some(([, result]) => !harmless.includes(result!.trim()));
}
