import { takesOnlyNull } from '../../beans/creation/argument-resolver.js';
import type { DependencyDescriptor, DependencyHints, MemberInjection } from '../../beans/injection.js';
import {
  type AnnotatedMember,
  annotatedMembers,
  annotationsOf,
  hasAnnotatedMembers,
} from '../../reflect/annotations.js';
import type { ClassPath } from '../../reflect/class-path.js';
import { lineageOf } from '../../reflect/runtime/classes.js';
import type { Class, ParameterDeclaration, Type } from '../../reflect/type-model.js';
import { isNullable } from '../../reflect/type-relations.js';
import { IllegalArgumentException } from '../../support/errors.js';
import { Bean } from '../bean-annotations.js';
import {
  declaredField,
  declaredMethod,
  invalidMember,
  isPrivateName,
  locationOfMember,
  unreadTypeOf,
} from '../declared-members.js';
import { Autowired, Lazy, Qualifier, Value } from '../injection-annotations.js';
import {
  combineHints,
  hintsOfAnnotations,
  hintsOfParameter,
  hintsOfType,
  parameterTokensOf,
} from './dependency-hints.js';

type Point = Pick<ParameterDeclaration, 'name' | 'type' | 'optional'>;

/** What `@Autowired` and `@Value` ask for in a class: superclasses first, and in each the fields before the methods. */
export function memberInjectionsOf(beanClass: Class, classPath: ClassPath): MemberInjection[] {
  return injectedMembers(beanClass).map((member) => {
    try {
      return (member.kind === 'method' ? methodInjection : fieldInjection)(member, beanClass, classPath);
    } catch (error) {
      if (!(error instanceof IllegalArgumentException)) throw error;
      throw invalidMember(member, `cannot be injected. ${error.message}`, error);
    }
  });
}

export function injectedMembers(beanClass: Class): AnnotatedMember[] {
  if (!hasAnnotatedMembers(beanClass)) return [];
  const members: AnnotatedMember[] = annotatedMembers(beanClass, Autowired);
  const isListed = ({ name, declaringClass }: AnnotatedMember): boolean =>
    members.some((each) => each.name === name && (each.declaringClass === declaringClass || !isPrivateName(name)));
  for (const member of annotatedMembers(beanClass, Value)) if (!isListed(member)) members.push(member);

  for (const member of [...annotatedMembers(beanClass, Qualifier), ...annotatedMembers(beanClass, Lazy)]) {
    if (member.kind !== 'method' && !isListed(member)) {
      throw invalidMember(member, 'has a qualifier or @Lazy, but nothing is injected into it. Add @Autowired().');
    }
  }
  for (const member of members) {
    if (member.static) throw invalidMember(member, 'is static, and only instances are injected. Remove "static".');
  }
  if (members.length === 0) return members;
  const lineage = lineageOf(beanClass);
  const rank = ({ declaringClass, kind }: AnnotatedMember): number =>
    -2 * lineage.indexOf(declaringClass) + (kind === 'method' ? 1 : 0);
  return members.filter((member) => !isOverriddenAway(member, beanClass)).sort((a, b) => rank(a) - rank(b));
}

/** As in Spring, an override that is not annotated again is not injected. */
function isOverriddenAway({ kind, name, declaringClass }: AnnotatedMember, beanClass: Class): boolean {
  if (kind !== 'method' || declaringClass === beanClass || isPrivateName(name)) return false;
  return !annotationsOf(beanClass, name).some(({ annotation }) => annotation === Autowired || annotation === Value);
}

function fieldInjection(member: AnnotatedMember, beanClass: Class, classPath: ClassPath): MemberInjection {
  const { type = unreadTypeOf(member, beanClass), optional = false } = declaredField(member, beanClass) ?? {};
  const name = String(member.name);
  const hints = combineHints(
    hintsOfType(type),
    hintsOfAnnotations(annotationsOf(member.declaringClass, member.name), classPath),
  );
  const dependency = describe(member, `field '${name}'`, { name: name.replace(/^#/, ''), type, optional }, hints);
  return { dependencies: [dependency], inject: member.set };
}

function methodInjection(member: AnnotatedMember, beanClass: Class, classPath: ClassPath): MemberInjection {
  const { declaringClass: owner, name } = member;
  const annotations = annotationsOf(owner, name);
  if (annotations.some(({ annotation }) => annotation === Bean)) {
    throw invalidMember(
      member,
      'is a @Bean method, whose parameters are injected anyway. Remove @Autowired or @Value.',
    );
  }
  const shared = hintsOfAnnotations(annotations, classPath);
  const parameters = parametersOf(member, beanClass);
  const ownHints = parameters.map(({ type }, index) =>
    hintsOfParameter({ owner, method: name as string, index, type }, classPath),
  );
  const dependencies = parameters.map((parameter, index) => {
    const description = `parameter ${parameter.name ? `'${parameter.name}'` : index} of method '${String(name)}'`;
    return describe(member, description, parameter, combineHints(shared, ownHints[index]!));
  });
  const isNeeded = parameters.map((parameter, index) => ownHints[index]!.required ?? !mayBeAbsent(parameter));
  const hasRest = declaredMethod(member, beanClass)?.parameters?.at(-1)?.rest ?? false;
  return {
    dependencies,
    inject(bean, ...values) {
      // As in Spring, a method that is not required is called only with all that it needs.
      if (values.some((value, index) => value === undefined && isNeeded[index])) return undefined;
      for (const [index, { type, optional }] of parameters.entries())
        if (!optional && takesOnlyNull(type)) values[index] ??= null;
      if (hasRest) values.push(...((values.pop() ?? []) as unknown[]));
      return Reflect.apply(member.get(bean) as () => unknown, bean, values);
    },
  };
}

function parametersOf(member: AnnotatedMember, beanClass: Class): readonly Point[] {
  const declared = declaredMethod(member, beanClass)?.parameters;
  if (declared) return declared;
  const { declaringClass, name } = member;
  const method: Function | undefined = declaringClass.prototype[name];
  const length = parameterTokensOf(declaringClass, name as string)?.length ?? method?.length ?? 1;
  return Array.from({ length }, () => ({ name: undefined, type: unreadTypeOf(member, beanClass), optional: false }));
}

function describe(
  member: AnnotatedMember,
  description: string,
  point: Point,
  hints: DependencyHints,
): DependencyDescriptor {
  return {
    ...hints,
    // Tokens have been turned into types by now.
    type: (hints.type as Type | undefined) ?? point.type,
    required: hints.required ?? !mayBeAbsent(point),
    name: point.name,
    description,
    location: locationOfMember(member),
  };
}

function mayBeAbsent({ optional, type }: Point): boolean {
  return optional || isNullable(type);
}
