import { EnableAspectJAutoProxy } from '@vernal/aop';
import { AnnotationConfigApplicationContext, ComponentScan, Configuration } from '@vernal/core';
import { bindBeans, InversifyBeanFactory } from '@vernal/inversify';
import { container } from './old/container.js';
import { Till } from './old/till.js';

@Configuration()
@ComponentScan('shop')
@EnableAspectJAutoProxy()
class AppConfig {}

const context = new AnnotationConfigApplicationContext(AppConfig, { parent: new InversifyBeanFactory(container) });
bindBeans(context, container);
await context.refresh();

container.get(Till).sell(['kettle', 'cup']);
await context.close();
