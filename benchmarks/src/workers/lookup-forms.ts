import { AnnotationConfigApplicationContext, GenericApplicationContext } from '@vernal/core';
import { classesOf, distOf, type ServiceClass } from '../apps/app.js';
import { checkWeb } from '../apps/check.js';
import { finish, type LookupForm, readJob } from './job.js';
import { timeEach } from './timing.js';

const { app, form } = readJob<'lookup-forms'>();
const context = new AnnotationConfigApplicationContext('app', { classpath: distOf(app) });
await context.refresh();
const child = new GenericApplicationContext({ parent: context });
await child.refresh();

const FORMS: Record<LookupForm, (name: string, type: ServiceClass) => () => unknown> = {
  name: (name) => () => context.getBean(name),
  'name and type': (name, type) => () => context.getBean(name, type),
  provider: (_, type) => context.getBeanProvider(type).getObject,
  'child context': (name) => () => child.getBean(name),
};

const expected = await checkWeb(app, { get: (key) => context.getBean(key) }, 'name');
const lookups = Object.entries(await classesOf(app)).map(([name, type]) => FORMS[form](name, type));

function lookUpAll(times: number): void {
  for (let time = 0; time < times; time++)
    for (let index = 0; index < lookups.length; index++)
      if (lookups[index]!() !== expected[index]) throw new Error('A lookup gave another object.');
}

finish({ ns: (await timeEach(lookUpAll)) / lookups.length });
