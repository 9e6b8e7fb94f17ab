import { nodeTone, traitsOf, typeOf } from '../appearance.js';
import { type Content, type Markup, markup } from '../drawing/markup.js';
import type { Graph, Link, Node } from '../graph.js';
import type { Advisor, AdvisedMethod, Injection, Problem } from '../../inspection/model.js';
import { printable } from '../text.js';

/** All that is known about a node. Every name in it that is drawn leads to that bean. */
export class Details {
  readonly #byName: ReadonlyMap<string, Node>;

  constructor(
    private readonly graph: Graph,
    private readonly advisors: readonly Advisor[],
  ) {
    this.#byName = new Map(graph.nodes.filter(({ bean }) => bean).map((node) => [node.bean!.name, node]));
  }

  of(node: Node, isFocused: boolean): Markup {
    const { bean, cycle } = node;
    const users = this.graph.links.filter(({ to, kind }) => to === node && kind !== 'advice');
    const advised = this.graph.links.filter(({ from, kind }) => from === node && kind === 'advice');
    return markup`<header class="${nodeTone(node)}">
<button data-action="close" aria-label="Close" title="Close (Esc)">×</button>
<h2>${printable(node.name)}</h2>
<p>${code(typeOf(node))}</p>
<p class="traits">${traitsOf(node).map((trait) => markup`<span>${printable(trait)}</span>`)}</p>
<button data-action="focus">${isFocused ? 'Show all beans' : 'Show only its neighbours'} <kbd>F</kbd></button>
</header>
${this.#facts(node)}
${section('Problems', node.problems.map(problemRow))}
${cycle && section(cycle.resolvable ? 'In a cycle with' : 'In an unresolvable cycle with', this.#partners(node))}
${section('Is given', bean?.injections.map((injection) => this.#injectionRow(injection)) ?? [])}
${section('Advised methods', bean?.proxy?.methods.map((method) => this.#methodRow(method)) ?? [])}
${section('Advice', node.advisors.map(advisorRow))}
${section(
  'Advises',
  advised.map((link) => linkRow(link.to, link)),
)}
${section(
  'Used by',
  users.map((link) => linkRow(link.from, link)),
)}`;
  }

  #facts({ name, bean }: Node): Content {
    if (bean === undefined) return undefined;
    const facts: Record<string, Content> = {
      Name: name !== bean.name && code(bean.name),
      Class: code(bean.className),
      'Made by': code(bean.madeBy),
      Scope: code(bean.scope),
      Aliases: code(bean.aliases.join(', ')),
      'Held by': bean.owner !== undefined && this.#beans([bean.owner]),
      Interfaces: code(bean.proxy?.interfaces.join(', ')),
      'Defined at': place(bean),
    };
    const rows = Object.entries(facts).map(([term, fact]) => fact && markup`<dt>${term}</dt><dd>${fact}</dd>`);
    return markup`<dl>${rows}</dl>`;
  }

  #partners({ bean, cycle }: Node): Content[] {
    const others = cycle!.beans.filter((each) => each !== bean?.name);
    return others.length === 0 ? ['itself'] : others.map((other) => this.#beans([other]));
  }

  #injectionRow({ point, phase, type, beans, value, reason, passedOver = [] }: Injection): Markup {
    return markup`${note(`${point}${type ? `: ${type}` : ''}${phase === 'use' ? ', on demand' : ''}`)}
<div>${this.#beans(beans)}</div><div>${code(value)}</div>${note(reason)}
${passedOver.length > 0 && markup`<small>passed over: ${this.#beans(passedOver)}</small>`}`;
  }

  #methodRow({ name, advice }: AdvisedMethod): Markup {
    const steps = advice.map(({ advisor: index, conditional }) => {
      const advisor = this.advisors[index]!;
      const giver = this.graph.nodes.find((node) => node.advisors.includes(advisor))!;
      return markup`<li>${advisor.kind} ${linkTo(giver, advisor.label)}${conditional && note('if the arguments match')}</li>`;
    });
    return markup`${code(`${name}()`)}<ol>${steps}</ol>`;
  }

  #beans(names: readonly string[]): Content {
    return names.map((name, index) => {
      const node = this.#byName.get(name);
      return [index > 0 && ', ', node ? linkTo(node) : code(name)];
    });
  }
}

function section(title: string, rows: readonly Content[]): Content {
  const items = rows.map((row) => markup`<li>${row}</li>`);
  return rows.length > 0 && markup`<section><h3>${title} <span>${rows.length}</span></h3><ul>${items}</ul></section>`;
}

export function problemRow(problem: Problem): Markup {
  const tone = problem.severity === 'error' ? 'fault' : 'cycle';
  return markup`<div class="problem ${tone}"><b>${problem.severity}:</b> ${problem.message}</div><small>${place(problem)}</small>`;
}

function advisorRow(advisor: Advisor): Markup {
  return markup`${advisor.kind} ${code(advisor.label)}${note(advisor.pointcut?.replaceAll(/\s+/g, ' '))}<small>${place(advisor)}</small>`;
}

function linkRow(node: Node, { points }: Link): Markup {
  return markup`${linkTo(node)}${note(points.join(', '))}`;
}

function linkTo(node: Node, text = node.name): Markup {
  return markup`<a href="#bean=${node.id}" data-node="${node.id}">${printable(text)}</a>`;
}

function place({ location }: Pick<Problem, 'location'>): Content {
  return location && code(`${location.file}:${location.line}`);
}

/** A long one breaks after a dot or a slash. */
function code(text: string | undefined): Content {
  return (
    text &&
    markup`<code>${printable(text)
      .split(/(?<=[./])/)
      .map((part) => markup`${part}<wbr>`)}</code>`
  );
}

function note(text: string | undefined): Content {
  return text && markup`<small>${printable(text)}</small>`;
}
