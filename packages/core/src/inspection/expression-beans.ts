import type { InterpolatedText } from '../beans/definition/values.js';
import { parseTemplate } from '../expression/parser.js';
import { Source } from '../expression/source.js';
import type { Node, Step } from '../expression/syntax.js';

/** A bean that a `#{...}` names. It is not `certain` in a branch, which evaluation may pass by. */
export interface NamedBean {
  readonly name: string;
  readonly certain: boolean;
}

/** Reads the beans off an expression, which evaluating it would have to construct. */
export function beansInExpression(text: string | InterpolatedText): NamedBean[] {
  return beansIn(parseTemplate(new Source(typeof text === 'string' ? text : text.parts)), true);
}

function beansIn(node: Node, certain: boolean): NamedBean[] {
  const all = (nodes: readonly Node[], isCertain = certain): NamedBean[] =>
    nodes.flatMap((each) => beansIn(each, isCertain));
  switch (node.kind) {
    case 'bean':
      return [{ name: node.name, certain }];
    case 'path': {
      const [first] = node.steps;
      const start = node.start ? all([node.start]) : first?.kind === 'property' ? [{ name: first.name, certain }] : [];
      return [...start, ...all(node.steps.flatMap(operandsOf), certain && !node.steps.some(({ safe }) => safe))];
    }
    case 'operation': {
      const mayStop = node.rest.some(({ operator }) => operator === 'and' || operator === 'or');
      return [
        ...all([node.first]),
        ...all(
          node.rest.map(({ operand }) => operand),
          certain && !mayStop,
        ),
      ];
    }
    case 'ternary':
      return [...all([node.condition]), ...all([node.ifTrue, node.ifFalse], false)];
    case 'elvis':
      return [...all([node.value]), ...all([node.fallback], false)];
    case 'template':
      return all(node.parts);
    case 'list':
      return all(node.elements);
    case 'map':
      return all(node.entries.map(([, value]) => value));
    case 'function':
    case 'new':
      return all(node.args);
    case 'unary':
      return all([node.operand]);
    default:
      return [];
  }
}

/** A name in an index may be a key, and one in a selection is a member of each element. */
function operandsOf(step: Step): readonly Node[] {
  return step.kind === 'method' ? step.args : [];
}
