import { formatLocation, type SourceLocation } from '@vernal/core';
import type { AdvisedMethod, Advisor, Application, Bean, Injection, Proxy } from '../inspection/model.js';
import { stdout } from '../terminal.js';

const PROXY_KINDS: Readonly<Record<Proxy['kind'], string>> = {
  class: 'class proxy',
  interface: 'interface proxy',
  scoped: 'scoped proxy, which finds its target at each call',
  woven: 'none; the advice is woven into its class',
};

/** What `vernal explain` prints for a bean, or for one of its methods. */
export function explain(application: Application, bean: Bean, method: string | undefined): string {
  const advised = adviceOf(application, bean).filter(({ name }) => method === undefined || name === method);
  const advice = advised.flatMap((each) => adviceLines(each, application.advisors));
  const sections = [
    [
      stdout.paint('bold', method === undefined ? bean.name : `${bean.name}.${method}`),
      ...table(factsOf(application, bean)),
    ],
    ...(method === undefined
      ? [
          section('Injected', bean.injections.flatMap(injectionLines)),
          section('Injected into', usersOf(application, bean)),
        ]
      : []),
    section('Advice, in the order in which a call enters it', advice),
    method !== undefined && advice.length === 0 ? [`No advice applies to ${method}.`] : [],
  ];
  return sections
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}

/** The bean as the model has it, with each piece of advice in full. */
export function explanationAsJson(application: Application, bean: Bean, method: string | undefined): object {
  const methods = adviceOf(application, bean)
    .filter(({ name }) => method === undefined || name === method)
    .map(({ name, advice }) => ({
      name,
      advice: advice.map(({ advisor, conditional }) => ({ ...application.advisors[advisor], conditional })),
    }));
  return { ...bean, proxy: bean.proxy && { ...bean.proxy, methods } };
}

/** A scoped proxy's advice is its target's. */
function adviceOf({ beans }: Application, { proxy, injections }: Bean): readonly AdvisedMethod[] {
  const target = proxy?.kind === 'scoped' ? beans.find(({ name }) => name === injections.at(-1)?.beans[0]) : undefined;
  return (target ? target.proxy : proxy)?.methods ?? [];
}

function factsOf({ cycles }: Application, bean: Bean): string[][] {
  const { proxy, location, className, type } = bean;
  const cycle = cycles.find(({ beans }) => beans.includes(bean.name));
  const interfaces = proxy?.interfaces.length
    ? ` ${proxy.kind === 'interface' ? 'of' : 'with'} ${proxy.interfaces.join(', ')}`
    : '';
  const facts = {
    'Defined at': location && formatLocation(location),
    Type: type ?? 'not known before it exists',
    Class: bean.madeBy === undefined && className !== type ? className : undefined,
    'Made by': bean.madeBy,
    Scope: [bean.scope, ...(bean.lazy ? ['lazy'] : []), ...(bean.primary ? ['primary'] : [])].join(', '),
    Aliases: bean.aliases.join(', '),
    'Inner bean of': bean.owner,
    Proxy: proxy
      ? PROXY_KINDS[proxy.kind] + interfaces
      : bean.classIsUnknown
        ? 'not known, since its factory does not show which class it makes'
        : 'none',
    Cycle:
      cycle &&
      `${cycle.beans.join(', ')} (${cycle.resolvable ? 'resolved with an early reference' : 'cannot be resolved'})`,
  };
  return Object.entries(facts).flatMap(([name, value]) => (value ? [[name, value]] : []));
}

function injectionLines({ point, type, beans, value, reason, passedOver }: Injection): string[] {
  const given = value ?? (beans.join(', ') || '(no bean yet)');
  const why = [reason, passedOver && `passed over: ${passedOver.join(', ')}`].filter(Boolean).join('; ');
  return [
    `${point}${type ? `: ${type}` : ''} ← ${stdout.paint('cyan', given)}`,
    ...(why ? [`  ${stdout.paint('dim', why)}`] : []),
  ];
}

function usersOf({ beans }: Application, { name }: Bean): string[] {
  const rows = beans.flatMap((user) =>
    user.injections.filter((each) => each.beans.includes(name)).map(({ point }) => [user.name, point]),
  );
  return table(rows, '');
}

function adviceLines({ name, advice }: AdvisedMethod, advisors: readonly Advisor[]): string[] {
  const rows = advice.map(({ advisor, conditional }, index) => {
    const { kind, label, pointcut = '', location } = advisors[advisor]!;
    const condition = conditional ? ' (if the arguments match)' : '';
    return [`${index + 1}.`, kind, label, pointcut.replaceAll(/\s+/g, ' ').trim() + condition, placeOf(location)];
  });
  const hasAfter = advice.filter(({ advisor }) => advisors[advisor]!.kind.startsWith('after')).length > 1;
  return [
    `${name}()`,
    ...table(rows),
    ...(hasAfter ? [stdout.paint('dim', '  After advice runs on the way out, from the last to the first.')] : []),
  ];
}

function placeOf(location: SourceLocation | undefined): string {
  return location ? stdout.paint('dim', formatLocation(location)) : '';
}

function section(title: string, lines: readonly string[]): string[] {
  return lines.length === 0 ? [] : [stdout.paint('bold', title), ...lines.map((line) => `  ${line}`)];
}

function table(rows: readonly (readonly string[])[], indent = '  '): string[] {
  const widths = rows[0]?.map((_, column) => Math.max(...rows.map((row) => row[column]!.length))) ?? [];
  return rows.map((row) => (indent + row.map((cell, column) => cell.padEnd(widths[column]!)).join('  ')).trimEnd());
}
