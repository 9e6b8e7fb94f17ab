// The two ways to switch weaving on.

import {
  type AnnotationMetadata,
  BeanDefinition,
  type BeanDefinitionRegistry,
  createAnnotation,
  Import,
  type ImportBeanDefinitionRegistrar,
  NamespaceHandlerSupport,
  type ParserContext,
  type SourceLocation,
  type XmlElement,
} from '@vernal/core';
import { AopConfigException } from '../advice/errors.js';
import { LoadTimeWeaver, WEAVER_BEAN_NAME, WEAVING_MODES, type WeavingMode } from './load-time-weaver.js';

/** Adds `<context:load-time-weaver>` to the `context:` namespace. The XML reader finds it by itself. */
export class LoadTimeWeaverNamespaceHandler extends NamespaceHandlerSupport {
  constructor() {
    super();
    this.registerBeanDefinitionParser('load-time-weaver', { parse: parseLoadTimeWeaver });
  }
}

function parseLoadTimeWeaver(element: XmlElement, { registry }: ParserContext): void {
  // `weaver-class` chooses how to hook into a Java class loader, and has no meaning here.
  element.check({ attributes: ['aspectj-weaving', 'weaver-class'] });
  registerWeaver(registry, element.enumAttribute('aspectj-weaving', WEAVING_MODES) ?? 'autodetect', element.location);
}

const MODES = { ENABLED: 'on', DISABLED: 'off', AUTODETECT: 'autodetect' } as const;

class LoadTimeWeavingRegistrar implements ImportBeanDefinitionRegistrar {
  registerBeanDefinitions(importingClass: AnnotationMetadata, registry: BeanDefinitionRegistry): void {
    const { aspectjWeaving = 'AUTODETECT' } = importingClass.getAnnotationAttributes(EnableLoadTimeWeaving) ?? {};
    if (!Object.hasOwn(MODES, aspectjWeaving)) {
      throw new AopConfigException(
        `aspectjWeaving on ${importingClass} is '${aspectjWeaving}', but must be one of: ${Object.keys(MODES).join(', ')}.`,
      );
    }
    registerWeaver(registry, MODES[aspectjWeaving], importingClass.source);
  }
}

/** Weaves the aspects of `META-INF/aop.xml` into the classes that it includes, until the context closes. */
export const EnableLoadTimeWeaving = createAnnotation<{
  /** By default `AUTODETECT`: weave if there is an `aop.xml`. `ENABLED` insists on one. */
  aspectjWeaving?: 'ENABLED' | 'DISABLED' | 'AUTODETECT';
}>('EnableLoadTimeWeaving', {
  attributeNames: ['aspectjWeaving'],
  targets: ['class'],
  composes: [Import(LoadTimeWeavingRegistrar)],
});

/** A context has one weaver. Of several declarations, the last that says `on` or `off` decides. */
function registerWeaver(registry: BeanDefinitionRegistry, mode: WeavingMode, source: SourceLocation | undefined): void {
  if (!registry.containsBeanDefinition(WEAVER_BEAN_NAME)) {
    const className = 'org.springframework.context.weaving.DefaultContextLoadTimeWeaver';
    const definition = new BeanDefinition({ className, beanClass: LoadTimeWeaver, role: 'infrastructure', source });
    registry.registerBeanDefinition(WEAVER_BEAN_NAME, definition);
  }
  if (mode !== 'autodetect') registry.getBeanDefinition(WEAVER_BEAN_NAME).properties.set('mode', mode);
}
