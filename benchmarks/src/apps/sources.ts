import type { App, Dialect } from './app.js';
import { aspectSource, markerOf, markersSource } from './aspect-sources.js';
import { dependenciesOf, FIELDS, inDependencyOrder } from './graph.js';

interface Decoration {
  imports: string;
  singleton: string;
  prototype?: string;
}

const VERNAL = {
  imports: `import { Scope, Service } from '@vernal/core';`,
  singleton: '@Service()',
  prototype: `@Service() @Scope('prototype')`,
};
const DECORATIONS: Record<Dialect, Decoration> = {
  plain: { imports: '', singleton: '' },
  vernal: VERNAL,
  'vernal-standard': VERNAL,
  inversify: { imports: `import { injectable } from 'inversify';`, singleton: '@injectable()' },
  nest: { imports: `import { Injectable } from '@nestjs/common';`, singleton: '@Injectable()' },
  tsyringe: { imports: `import { injectable } from 'tsyringe';`, singleton: '@injectable()' },
};

const SERVICES_PER_PACKAGE = 75;

/** The application's TypeScript and XML, by path. */
export function sourcesOf(app: App): Map<string, string> {
  const order = inDependencyOrder(app.size, app.shape);
  if (app.oneClass) return oneClassSources(app, order);
  const files = new Map<string, string>();
  for (const [module, indexes] of byModule(app, order))
    files.set(`src/${module}.ts`, moduleSource(app, module, indexes));
  const all = order.toSorted((a, b) => a - b);
  const entries = all.map((index) => `  service${index}: Service${index},`).join('\n');
  files.set('src/classes.ts', `${importsOf(app, all, './')}\nexport const classes = {\n${entries}\n};\n`);
  if (app.dialect === 'plain') {
    files.set('src/by-hand.ts', `${importsOf(app, all, './')}\n${wiringSource(app, order)}`);
    files.set('resources/beans.xml', xmlSource(app, order));
  }
  if (app.aspects) files.set('src/markers.ts', markersSource(app.aspects));
  for (let index = 0; index < (app.aspects ?? 0); index++)
    files.set(`src/app/aspects/aspect${index}.ts`, aspectSource(index));
  return files;
}

function oneClassSources(app: App, order: readonly number[]): Map<string, string> {
  const shared = `export class Shared {
  offset = 0;
  constructor(readonly first?: Shared, readonly second?: Shared) {}
  find(id: number): number { return id + this.offset; }
}`;
  const imports = `import { Shared } from './app/shared.js';\n`;
  const entries = order.map((index) => `service${index}: Shared`).join(',\n');
  const needs = JSON.stringify(order.map((index) => dependenciesOf(index, app.size, app.shape)));
  const wire = `export function wire(): object {
  const all: Shared[] = [];
  for (const needs of JSON.parse('${needs}')) all.push(Object.assign(new Shared(all[needs[0]], all[needs[1]]), { offset: all.length }));
  return all;
}`;
  return new Map([
    ['src/app/shared.ts', shared],
    ['src/classes.ts', `${imports}export const classes = {\n${entries}\n};\n`],
    ['src/by-hand.ts', imports + wire],
    ['resources/beans.xml', xmlSource(app, order)],
  ]);
}

const firstInFile = (app: App, index: number): number => index - (index % app.classesPerFile);
const areaOf = (app: App, index: number): number => Math.floor(firstInFile(app, index) / SERVICES_PER_PACKAGE);
const moduleOf = (app: App, index: number): string => `app/area${areaOf(app, index)}/service${firstInFile(app, index)}`;

function byModule(app: App, indexes: readonly number[]): Map<string, number[]> {
  const modules = new Map<string, number[]>();
  for (const index of indexes) {
    const module = moduleOf(app, index);
    if (!modules.get(module)?.push(index)) modules.set(module, [index]);
  }
  return modules;
}

function importsOf(app: App, indexes: readonly number[], root: string): string {
  return [...byModule(app, indexes)]
    .map(
      ([module, some]) => `import { ${some.map((each) => `Service${each}`).join(', ')} } from '${root}${module}.js';`,
    )
    .join('\n');
}

function moduleSource(app: App, module: string, indexes: readonly number[]): string {
  const { imports, singleton, prototype = singleton } = DECORATIONS[app.dialect];
  const needed = new Set(indexes.flatMap((index) => dependenciesOf(index, app.size, app.shape)));
  const foreign = [...needed].filter((index) => moduleOf(app, index) !== module);
  const marker = app.aspects ? markerOf(areaOf(app, indexes[0]!)) : {};
  const classes = indexes.map((index) => {
    const needs = dependenciesOf(index, app.size, app.shape);
    // awilix goes by the names of the parameters.
    const parameters = needs.map((each) => `service${each}: Service${each}`);
    return `${app.shape === 'tree' ? prototype : singleton}
export class Service${index} ${marker.heritage ?? ''} {
  ${needs.map((each, i) => `readonly ${FIELDS[i]}: Service${each};`).join(' ')}
  constructor(${parameters.join(', ')}) { ${needs.map((each, i) => `this.${FIELDS[i]} = service${each};`).join(' ')} }
  ${marker.decorator ?? ''} find(id: number): number { return id + ${index}; }
  save(name: string, count: number): string { return name.repeat(count); }
  async flush(): Promise<void> {}
}`;
  });
  return [imports, marker.imports, importsOf(app, foreign, '../../'), ...classes].join('\n');
}

/** `wire()` gives the root of a new tree, or all of a web. */
function wiringSource({ size, shape }: App, order: readonly number[]): string {
  const make = (index: number, argument: (index: number) => string): string =>
    `new Service${index}(${dependenciesOf(index, size, shape).map(argument).join(', ')})`;
  const tree = (index: number): string => make(index, tree);
  if (shape === 'tree') return `export const wire = (): object => ${tree(0)};\n`;
  const lines = order.map((index) => `  all.push(${make(index, (each) => `all[${each}]`)});`);
  return `export function wire(): object {\n  const all: any[] = [];\n${lines.join('\n')}\n  return all;\n}\n`;
}

function xmlSource(app: App, order: readonly number[]): string {
  const beans = order.flatMap((index) => [
    `  <bean id="service${index}" class="app.${app.oneClass ? 'Shared' : `area${areaOf(app, index)}.Service${index}`}">`,
    ...dependenciesOf(index, app.size, app.shape).map((each) => `    <constructor-arg ref="service${each}"/>`),
    ...(app.oneClass ? [`    <property name="offset" value="${index}"/>`] : []),
    '  </bean>',
  ]);
  return `<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans" xmlns:context="http://www.springframework.org/schema/context">
  <context:annotation-config/>
${beans.join('\n')}
</beans>
`;
}
