import { counted } from '../counted.js';
import type { Graph, Link, LinkKind, Node } from './graph.js';
import { printable } from './text.js';

// What a node or a link says and how it looks, whatever the format.

/** What a colour means. */
export type Tone = 'plain' | 'infrastructure' | 'advice' | 'cycle' | 'fault';

export interface Theme {
  readonly canvas: string;
  readonly panel: string;
  readonly border: string;
  readonly text: string;
  readonly muted: string;
  readonly tones: Readonly<Record<Tone, { readonly fill: string; readonly line: string; readonly text: string }>>;
}

export const LIGHT: Theme = {
  canvas: '#ffffff',
  panel: '#f6f8f7',
  border: '#dde3e0',
  text: '#17211d',
  muted: '#5a6862',
  tones: {
    plain: { fill: '#eaf6ef', line: '#5b9478', text: '#1d6b46' },
    infrastructure: { fill: '#f0f2f3', line: '#8b969b', text: '#556066' },
    advice: { fill: '#f3eeff', line: '#8b68dd', text: '#6238c0' },
    cycle: { fill: '#fff4dd', line: '#c97f0a', text: '#8a5300' },
    fault: { fill: '#ffecea', line: '#d6402f', text: '#b02718' },
  },
};

export const DARK: Theme = {
  canvas: '#0f1413',
  panel: '#171e1c',
  border: '#2b3532',
  text: '#e6eeea',
  muted: '#9aaaa3',
  tones: {
    plain: { fill: '#1a2e25', line: '#55967a', text: '#7fd3a8' },
    infrastructure: { fill: '#22282b', line: '#6f7b81', text: '#a9b4ba' },
    advice: { fill: '#2a2342', line: '#a285ee', text: '#c4b0fa' },
    cycle: { fill: '#382b12', line: '#e0a030', text: '#f2c46d' },
    fault: { fill: '#3f1e1b', line: '#f0685a', text: '#ff9d93' },
  },
};

export const LINK_LOOKS: Readonly<Record<LinkKind, { meaning: string; dashed: boolean; hollow: boolean }>> = {
  construction: { meaning: 'constructor or factory', dashed: false, hollow: false },
  population: { meaning: 'property or field', dashed: false, hollow: true },
  use: { meaning: 'on demand', dashed: true, hollow: true },
  advice: { meaning: 'advises', dashed: true, hollow: false },
};

export function nodeTone({ bean, advisors, cycle, problems }: Node): Tone {
  if (cycle?.resolvable === false || problems.some(({ severity }) => severity === 'error')) return 'fault';
  if (cycle) return 'cycle';
  if (advisors.length > 0) return 'advice';
  return bean?.role === 'infrastructure' ? 'infrastructure' : 'plain';
}

export function linkTone({ kind, cycle }: Pick<Link, 'kind' | 'cycle'>): Tone {
  if (cycle) return cycle.resolvable ? 'cycle' : 'fault';
  return kind === 'advice' ? 'advice' : 'plain';
}

export interface Line {
  readonly role: 'name' | 'type' | 'traits' | 'advice' | 'uses';
  readonly text: string;
}

/** Its name, its type, what is unusual about it, and the advice that it gives. */
export function linesOf(node: Node): Line[] {
  const lines: Line[] = [
    { role: 'name', text: node.name },
    { role: 'type', text: typeOf(node) },
    { role: 'traits', text: traitsOf(node).join(' · ') },
    ...node.advisors.map(({ kind, label }): Line => {
      const method = label.startsWith(`${node.name}.`) ? `${label.slice(node.name.length + 1)}()` : label;
      return { role: 'advice', text: label === node.name ? kind : `${kind} ${method}` };
    }),
  ];
  return lines.filter(({ text }) => text !== '').map(({ role, text }) => ({ role, text: printable(text) }));
}

export function isAdvised({ bean }: Node): boolean {
  return (bean?.proxy?.methods.length ?? 0) > 0;
}

export function typeOf({ bean }: Node): string {
  return bean?.type ?? bean?.className ?? '';
}

/** These say in words all that a node's colour says. */
export function traitsOf({ bean, cycle, problems }: Node): string[] {
  if (bean === undefined) return [];
  const tally = (severity: string): string | false => {
    const { length } = problems.filter((problem) => problem.severity === severity);
    return length > 0 && counted(length, severity);
  };
  return [
    bean.scope !== 'singleton' && bean.scope,
    bean.owner !== undefined && 'inner',
    bean.lazy && 'lazy',
    bean.primary && 'primary',
    bean.proxy && (bean.proxy.kind === 'woven' ? 'woven' : `${bean.proxy.kind} proxy`),
    cycle && (cycle.resolvable ? 'cycle' : 'unresolvable cycle'),
    tally('error'),
    tally('warning'),
  ].filter((trait) => typeof trait === 'string');
}

/** `12 beans, 15 dependencies, 1 cycle, 3 advised`. */
export function summaryOf({ nodes, links }: Graph): string {
  const dependencies = links.filter(({ kind }) => kind !== 'advice').length;
  const cycles = new Set(nodes.flatMap(({ cycle }) => cycle ?? [])).size;
  const advised = new Set(links.filter(({ kind }) => kind === 'advice').map(({ to }) => to)).size;
  return [
    counted(nodes.filter(({ bean }) => bean).length, 'bean'),
    counted(dependencies, 'dependency', 'dependencies'),
    ...(cycles > 0 ? [counted(cycles, 'cycle')] : []),
    ...(advised > 0 ? [`${advised} advised`] : []),
  ].join(', ');
}
