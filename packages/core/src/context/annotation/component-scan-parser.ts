import type { BeanNameGenerator, ConditionContext, TypeFilter } from '../../annotation/extension-points.js';
import { conditionContextOf, instantiateExtension } from '../../annotation/reading.js';
import { ComponentScanner, type ScanOptions } from '../../annotation/scanning/component-scanner.js';
import { annotationTest, assignableTest, type ClassTest, classTestOf } from '../../annotation/scanning/type-filters.js';
import type { ConfigurableListableBeanFactory } from '../../beans/bean-factory.js';
import { hasMethod } from '../../beans/callbacks.js';
import type { BeanDefinition } from '../../beans/definition/bean-definition.js';
import { isAnnotation } from '../../reflect/annotations.js';
import type { Class } from '../../reflect/type-model.js';
import { messageOf } from '../../support/errors.js';
import { simpleMatch } from '../../support/wildcard.js';
import type { DocumentDefaults } from '../../xml/document-defaults.js';
import type { BeanDefinitionParser } from '../../xml/namespace-handler.js';
import { BeanDefinitionParsingException } from '../../xml/problems.js';
import type { XmlElement } from '../../xml/xml-element.js';
import { registerAnnotationConfigProcessors } from './annotation-config.js';

const ATTRIBUTES = ['base-package', 'use-default-filters', 'annotation-config', 'name-generator', 'scoped-proxy'];
const FILTER_TYPES = ['annotation', 'assignable', 'regex', 'aspectj', 'custom'] as const;

/** The two attributes that have no counterpart here, and what to use instead. */
const UNSUPPORTED = {
  'scope-resolver': 'Write @Scope on the class, or compose it into an annotation of your own.',
  'resource-pattern': 'Narrow the scan with base-package, which takes wildcards, or with a regex filter.',
};

/** `<context:component-scan>` */
export const componentScanParser: BeanDefinitionParser = {
  async parse(element, { registry, classPath, defaults }) {
    for (const [name, mend] of Object.entries(UNSUPPORTED)) {
      if (element.attribute(name) !== undefined)
        element.fail(`'${name}' of ${element} is not supported. ${mend}`, name);
    }
    element.check({ attributes: ATTRIBUTES, children: ['include-filter', 'exclude-filter'] });
    const basePackages = element.requiredAttribute('base-package');
    const context = { ...conditionContextOf(registry as ConfigurableListableBeanFactory), classPath };
    await at(element, async () => {
      await new ComponentScanner(context, await scanOptions(element, context, defaults)).scan([basePackages]);
    });
    if (element.booleanAttribute('annotation-config') ?? true)
      registerAnnotationConfigProcessors(registry, element.location);
  },
};

async function scanOptions(
  element: XmlElement,
  context: ConditionContext,
  defaults: DocumentDefaults,
): Promise<ScanOptions> {
  const testsOf = (name: string): Promise<ClassTest[]> =>
    Promise.all(element.childrenNamed(name).map((filter) => at(filter, () => parseFilter(filter, context))));
  const generatorName = element.optionalAttribute('name-generator');
  const generator =
    generatorName && (await loadExtension<BeanNameGenerator>(element, generatorName, 'generateBeanName', context));
  return {
    useDefaultFilters: element.booleanAttribute('use-default-filters'),
    includes: await testsOf('include-filter'),
    excludes: await testsOf('exclude-filter'),
    scopedProxy: element.enumAttribute('scoped-proxy', ['no', 'interfaces', 'targetClass']),
    nameGenerator: generator ? instantiateExtension(generator, context) : undefined,
    applyDefaults: (definition, beanName) => applyDefaults(definition, beanName, defaults),
  };
}

async function parseFilter(filter: XmlElement, context: ConditionContext): Promise<ClassTest> {
  const { classPath, environment } = context;
  filter.check({ attributes: ['type', 'expression'] });
  filter.requiredAttribute('type');
  const expression = environment.resolveRequiredPlaceholders(filter.requiredAttribute('expression'));
  switch (filter.enumAttribute('type', FILTER_TYPES)!) {
    case 'annotation': {
      const annotation: unknown = await classPath.loadClass(expression);
      return isAnnotation(annotation)
        ? annotationTest(annotation)
        : filter.fail(`'${expression}' is not an annotation.`);
    }
    case 'assignable': {
      const type = classPath.findType(expression);
      return assignableTest(
        type ?? filter.fail(`There is no type '${expression}'.${classPath.suggestType(expression)}`),
      );
    }
    case 'regex':
      return classTestOf({ regex: expression }, context);
    case 'aspectj':
      return classTestOf({ aspectj: expression }, context);
    case 'custom':
      return classTestOf({ custom: await loadExtension<TypeFilter>(filter, expression, 'match', context) }, context);
  }
}

async function loadExtension<T>(
  element: XmlElement,
  className: string,
  method: keyof T & string,
  context: ConditionContext,
): Promise<Class<T>> {
  const c = await context.classPath.loadClass(className);
  return hasMethod(c.prototype, method) ? (c as Class<T>) : element.fail(`${className} has no ${method}() method.`);
}

function applyDefaults(definition: BeanDefinition, beanName: string, defaults: DocumentDefaults): void {
  const { lazyInit, autowire, initMethod, destroyMethod, autowireCandidates } = defaults;
  Object.assign(definition, {
    lazyInit,
    autowire,
    initMethod,
    destroyMethod,
    initMethodOptional: true,
    destroyMethodOptional: true,
  });
  definition.autowireCandidate = autowireCandidates?.some((pattern) => simpleMatch(pattern, beanName));
}

/** Gives a failure the line of the element that it came from. */
async function at<T>(element: XmlElement, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (cause) {
    if (cause instanceof BeanDefinitionParsingException) throw cause;
    throw new BeanDefinitionParsingException([{ location: element.location, message: messageOf(cause) }], { cause });
  }
}
