import { Bean } from '../annotation/bean-annotations.js';
import { describeMember } from '../annotation/declared-members.js';
import { Autowired, Lookup, PostConstruct, PreDestroy, Value } from '../annotation/injection-annotations.js';
import type { FactoryParts } from '../beans/creation/factory-parts.js';
import { describeBean } from '../beans/errors.js';
import { annotatedMembers, type Annotation, hasAnnotatedMembers } from '../reflect/annotations.js';
import { classOf } from '../reflect/type-reader.js';
import { isObject } from '../support/plain-object.js';
import { didYouMean } from '../support/suggestion.js';
import { EventListener } from './annotation/event-listener.js';

const MEMBER_ANNOTATIONS = [
  Autowired,
  Value,
  Lookup,
  PostConstruct,
  PreDestroy,
  Bean,
  EventListener,
] as unknown as Annotation[];

/** Warns of what Spring lets start, but what then does nothing, or fails only on first use. */
export function warnOfIdleConfiguration(parts: FactoryParts): void {
  const { catalog, logger, processors, scopes, singletons } = parts;
  let isAnswered = processors.all.some((each) => each.postProcessInjectionMetadata);
  for (const name of catalog.definitionNames()) {
    const record = catalog.record(name);
    if (!record || record.definition.abstract) continue;
    const { scope } = record;
    // Any other unknown scope may yet be registered.
    const isKnown = scope === 'singleton' || scope === 'prototype' || scopes.has(scope);
    const suggestion = isKnown ? '' : didYouMean(scope, ['singleton', 'prototype', ...scopes.keys()]);
    if (suggestion)
      logger.warn(`The ${describeBean(name, record.location)} has the unknown scope '${scope}'.${suggestion}`);

    const bean = isAnswered || record.definition.factoryMethod ? undefined : singletons.getSingleton(name);
    if (!isObject(bean) || parts.standIns.has(bean) || !hasAnnotatedMembers(classOf(bean))) continue;
    for (const annotation of MEMBER_ANNOTATIONS) {
      const [member] = isAnswered ? [] : annotatedMembers(classOf(bean), annotation);
      if (!member) continue;
      isAnswered = true;
      logger.warn(
        `@${annotation.annotationName} on ${describeMember(member)} does nothing, since this context reads no annotations. ` +
          'Add <context:annotation-config/>, or use AnnotationConfigApplicationContext.',
      );
    }
  }
}
