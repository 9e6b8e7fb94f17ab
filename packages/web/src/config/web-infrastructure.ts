import {
  BeanDefinition,
  type BeanDefinitionRegistry,
  type BeanFactoryPostProcessor,
  type Class,
  type ConfigurableListableBeanFactory,
  IllegalArgumentException,
  type SourceLocation,
} from '@vernal/core';
import { ExceptionHandlerExceptionResolver } from '../controller/exception-handler-exception-resolver.js';
import {
  type RequestBodyOptions,
  RequestMappingHandlerAdapter,
} from '../controller/request-mapping-handler-adapter.js';
import { RequestMappingHandlerMapping } from '../controller/request-mapping-handler-mapping.js';
import { DispatcherServlet } from '../dispatch/dispatcher-servlet.js';
import { WebServer, type WebServerOptions } from '../dispatch/web-server.js';
import { RequestBeanScope } from '../scope/request-scope.js';

/** What `@EnableWebMvc` and `<mvc:annotation-driven>` take. A server is started only if there is a `port`. */
export interface WebMvcOptions extends WebServerOptions, RequestBodyOptions {}

/** Has the scope in place before any bean is made, so that a misuse of it is explained. */
export class RequestScopeConfigurer implements BeanFactoryPostProcessor {
  postProcessBeanFactory(factory: ConfigurableListableBeanFactory): void {
    RequestBeanScope.registerWith(factory);
  }
}

/** Defines the beans that serve controllers. One of the application's with the same name takes its place. */
export function registerWebInfrastructure(
  registry: BeanDefinitionRegistry,
  options: WebMvcOptions,
  source: SourceLocation | undefined,
): void {
  const { port, host, maxBodySize, unknownFields } = options;
  if (port === undefined && host !== undefined)
    throw new IllegalArgumentException("'host' has no effect without 'port', which is what starts a server.");

  const define = <Options extends object>(
    name: string,
    c: new (options?: Options) => object,
    given?: Options,
  ): void => {
    if (!registry.containsBeanDefinition(name)) {
      const made = { beanClass: c as Class, instanceSupplier: () => new c(given) };
      registry.registerBeanDefinition(name, new BeanDefinition({ ...made, role: 'infrastructure', source }));
    } else if (Object.values(given ?? {}).some((value) => value !== undefined)) {
      throw new IllegalArgumentException(
        `The bean '${name}' is defined already, so ${Object.keys(given!).join(' and ')} would be lost. Give them in one place.`,
      );
    }
  };
  define('requestScopeConfigurer', RequestScopeConfigurer);
  define('requestMappingHandlerMapping', RequestMappingHandlerMapping);
  define('requestMappingHandlerAdapter', RequestMappingHandlerAdapter, { maxBodySize, unknownFields });
  define('handlerExceptionResolver', ExceptionHandlerExceptionResolver);
  define('dispatcherServlet', DispatcherServlet);
  if (port !== undefined) define('webServer', WebServer, { port, host });
}
