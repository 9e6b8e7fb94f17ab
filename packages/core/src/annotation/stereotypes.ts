import { type Annotation, createAnnotation } from '../reflect/annotations.js';

/** What `@Component` and the stereotypes take. */
export interface ComponentAttributes {
  /** The bean's name. By default the class's, with a small first letter. */
  value?: string;
}

/** Makes a class a bean, for a scan to find. A stereotype of your own composes it. */
export const Component = createAnnotation<ComponentAttributes, 'value'>('Component', {
  main: 'value',
  targets: ['class'],
});

/** A component that holds business logic. */
export const Service = stereotype('Service');

/** A component that gives access to stored data. */
export const Repository = stereotype('Repository');

/** A component that handles requests. */
export const Controller = stereotype('Controller');

/** What `@Configuration` takes. */
export interface ConfigurationAttributes extends ComponentAttributes {
  /** Whether a call to one of its `@Bean` methods gives the container's bean. True by default. */
  proxyBeanMethods: boolean;
}

/** A component whose `@Bean` methods define beans, and may call each other. */
export const Configuration = createAnnotation<ConfigurationAttributes, 'value'>('Configuration', {
  main: 'value',
  defaults: { proxyBeanMethods: true },
  targets: ['class'],
  composes: ({ value }) => [Component(value)],
});

function stereotype(name: string): Annotation<ComponentAttributes, string | undefined> {
  return createAnnotation<ComponentAttributes, 'value'>(name, {
    main: 'value',
    targets: ['class'],
    composes: ({ value }) => [Component(value)],
  });
}
