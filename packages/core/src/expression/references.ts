import { javaType } from './java-types.js';
import { bareName, type Node, type Step } from './syntax.js';

/** The classes that an expression names, other than Java's own. */
export function classNamesOf(node: Node): string[] {
  const own = (node.kind === 'type' || node.kind === 'new') && !javaType(node.name) ? [node.name] : [];
  return [...own, ...childrenOf(node).flat().flatMap(classNamesOf)];
}

/** The beans that every evaluation against a root of beans asks for. One in a branch may never be needed. */
export function beanNamesOf(node: Node): string[] {
  const first = node.kind === 'path' && !node.start ? node.steps[0] : undefined;
  const own = node.kind === 'bean' ? [node.name] : first?.kind === 'property' ? [first.name] : [];
  return [...own, ...childrenOf(node)[0].flatMap(beanNamesOf)];
}

type Children = [always: readonly Node[], sometimes: readonly Node[]];

function childrenOf(node: Node): Children {
  switch (node.kind) {
    case 'literal':
    case 'variable':
    case 'bean':
    case 'type':
      return [[], []];
    case 'list':
      return [node.elements, []];
    case 'map':
      return [node.entries.flat(), []];
    case 'function':
    case 'new':
      return [node.args, []];
    case 'array':
      return [[node.length], []];
    case 'unary':
      return [[node.operand], []];
    case 'assignment':
      return [[node.target, node.value], []];
    case 'increment':
      return [[node.target], []];
    case 'template':
      return [node.parts, []];
    case 'ternary':
      return [[node.condition], [node.ifTrue, node.ifFalse]];
    case 'elvis':
      return [[node.value], [node.fallback]];
    case 'operation': {
      const operands = node.rest.map(({ operand }) => operand);
      return ['and', 'or'].includes(node.rest[0]!.operator)
        ? [[node.first], operands]
        : [[node.first, ...operands], []];
    }
    case 'path': {
      const steps = node.steps.map(childrenOfStep);
      return [
        [...(node.start ? [node.start] : []), ...steps.flatMap(([always]) => always)],
        steps.flatMap(([, sometimes]) => sometimes),
      ];
    }
  }
}

function childrenOfStep(step: Step): Children {
  if (step.kind === 'property') return [[], []];
  if (step.kind !== 'method' && step.kind !== 'index') return [[], [step.body]];
  const nodes = step.kind === 'method' ? step.args : [step.index];
  const mayBeKey = step.kind === 'index' && bareName(step.index) !== undefined;
  return step.safe || mayBeKey ? [[], nodes] : [nodes, []];
}
