import type { Class, ClassPath, ReferenceType } from '@vernal/core';
import { acceptsClass, introductionsFor, matchAdvisors, type MatchedAdvisor } from '../advice/advisor-matching.js';
import type { Advisor, IntroductionAdvisor } from '../advice/advisor.js';
import { DelegatingIntroduction } from '../advice/introduction.js';
import {
  interfacesOf,
  isBusinessInterface,
  membersOf,
  resolveInterface,
  withoutRepeats,
} from '../pointcut/interface-types.js';
import { type AnyFunction, Method } from '../pointcut/method.js';
import { type AdvisedSubject, plainSubject } from '../pointcut/pointcut.js';

/** All that decides a plan. It holds no target, so beans that agree on it share one plan. */
export interface ProxySpec {
  readonly targetClass: Class;
  readonly beanName: string | undefined;
  readonly methods: readonly Method[];
  /** Whether `methods` were taken from the target itself, so that what is not among them does not exist. */
  readonly sawTarget: boolean;
  readonly advisors: readonly Advisor[];
  /** The interfaces that were asked for. With none, those of the class count. */
  readonly interfaces: readonly ReferenceType[];
  readonly proxyTargetClass: boolean;
  readonly classPath: ClassPath | undefined;
}

/** What a proxy will be: its kind, its members, and the advisors of each method. Making one creates no object. */
export class ProxyPlan {
  readonly kind: 'class' | 'interface';
  readonly subject: AdvisedSubject;
  /** All those of an interface proxy; those that a class proxy has beyond its class's. */
  readonly interfaces: readonly ReferenceType[];
  /** The advisors of each method, outermost first. */
  readonly methods: ReadonlyMap<Method, readonly MatchedAdvisor[]>;
  /** The fields that an introduction's delegate holds. */
  readonly introducedFields: ReadonlyMap<string, DelegatingIntroduction>;
  /** The names that an interface proxy shows. Undefined where all are shown. */
  readonly #exposed: ReadonlySet<string> | undefined;
  readonly #advisors: readonly Advisor[];

  constructor(spec: ProxySpec) {
    const { targetClass, beanName, advisors, classPath } = spec;
    const introductions = introductionsFor(advisors, plainSubject(targetClass, beanName)).flatMap((advisor) =>
      introductionsOf(advisor, classPath),
    );
    const introducedInterfaces = introductions.map(({ type }) => type);
    const proxied = proxiedInterfaces(spec);

    this.kind = spec.proxyTargetClass || proxied.length === 0 ? 'class' : 'interface';
    this.subject = { targetClass, beanName, kind: this.kind, introducedInterfaces };
    this.interfaces = withoutRepeats([...proxied, ...introducedInterfaces]);
    this.#exposed = this.kind === 'interface' ? memberNames(proxied) : undefined;
    this.#advisors = advisors.filter((advisor) => acceptsClass(advisor, this.subject));
    this.introducedFields = new Map(
      introductions.flatMap(({ type, delegating }) =>
        delegating ? membersOf(type).fields.map((name) => [name, delegating] as const) : [],
      ),
    );

    // Of two methods with one name, the later wins.
    const methods = [
      ...(spec.sawTarget && spec.interfaces.length === 0 ? [] : unimplementedMethods(proxied, spec)),
      ...spec.methods.filter(({ name }) => this.exposes(name)),
      ...introductions.flatMap((introduction) => introducedMethods(introduction, targetClass)),
    ];
    const byName = new Map(methods.map((method) => [method.name, method]));
    this.methods = new Map([...byName.values()].map((method) => [method, this.advisorsFor(method)]));
  }

  /** Symbols, and what every object has, such as `toString`, belong to every interface. */
  exposes(key: PropertyKey): boolean {
    return !this.#exposed || typeof key !== 'string' || this.#exposed.has(key) || key in Object.prototype;
  }

  advisorsFor(method: Method): MatchedAdvisor[] {
    return matchAdvisors(this.#advisors, method, this.subject);
  }
}

interface Introduction {
  readonly type: ReferenceType;
  readonly delegating: DelegatingIntroduction | undefined;
}

/** Spring's rule: the interfaces asked for; else all of the class's, if one of them is more than a callback. */
function proxiedInterfaces({ interfaces, proxyTargetClass, targetClass }: ProxySpec): readonly ReferenceType[] {
  if (interfaces.length > 0 || proxyTargetClass) return interfaces;
  const implemented = interfacesOf(targetClass);
  return implemented.some(isBusinessInterface) ? implemented : [];
}

function memberNames(interfaces: readonly ReferenceType[]): Set<string> | undefined {
  const members = interfaces.map(membersOf);
  if (!members.every(({ complete }) => complete)) return undefined;
  return new Set(members.flatMap(({ methods, fields }) => [...methods, ...fields]));
}

/** Methods for advice alone to answer, or for targets that are yet to come. */
function unimplementedMethods(interfaces: readonly ReferenceType[], { targetClass }: ProxySpec): Method[] {
  return interfaces.flatMap((type) =>
    membersOf(type).methods.map((name) => new Method(name, targetClass, undefined, type)),
  );
}

function introductionsOf(advisor: IntroductionAdvisor, classPath: ClassPath | undefined): Introduction[] {
  const advice = advisor.getAdvice();
  const delegating = advice instanceof DelegatingIntroduction ? advice : undefined;
  return advisor.getInterfaces().map((each) => ({ type: resolveInterface(each, classPath), delegating }));
}

function introducedMethods({ type, delegating }: Introduction, targetClass: Class): Method[] {
  const implementations = (delegating?.delegateClass.prototype ?? {}) as Record<string, AnyFunction | undefined>;
  const names = delegating?.methodNamesFor(type) ?? membersOf(type).methods;
  return names.map((name) => new Method(name, targetClass, implementations[name], type));
}

/** The methods that introductions would add, which other advisors may then apply to. */
export function methodsIntroducedBy(
  advisors: readonly IntroductionAdvisor[],
  targetClass: Class,
  classPath: ClassPath | undefined,
): Method[] {
  return advisors
    .flatMap((advisor) => introductionsOf(advisor, classPath))
    .flatMap((each) => introducedMethods(each, targetClass));
}
