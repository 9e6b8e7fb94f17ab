import {
  type AnnotationPattern,
  isPlainName,
  type MethodPattern,
  type NamePattern,
  type ParameterPattern,
  type PointcutNode,
  type TypePattern,
} from './syntax-tree.js';

/** The expression in its normal spelling. Parsing that gives the same tree. */
export function printPointcut(node: PointcutNode): string {
  switch (node.kind) {
    case 'and':
    case 'or':
      return printChain(node, printPointcut);
    case 'not':
      return `!${printOperand(node.operand, printPointcut)}`;
    case 'execution':
      return `execution(${printMethod(node.method)})`;
    case 'within':
      return `within(${printTypePattern(node.type)})`;
    case 'bean':
      return /[\s()]/.test(node.pattern) ? `bean("${node.pattern}")` : `bean(${node.pattern})`;
    case 'args':
    case '@args':
      return `${node.kind}(${printList(node.operands, printName)})`;
    case 'reference':
      return `${node.name}(${printList(node.operands, printName)})`;
    default:
      return `${node.kind}(${printName(node.operand)})`;
  }
}

/** The type pattern in its normal spelling. */
export function printTypePattern(pattern: TypePattern): string {
  switch (pattern.kind) {
    case 'and':
    case 'or':
      return printChain(pattern, printTypePattern);
    case 'not':
      return `!${printOperand(pattern.operand, printTypePattern)}`;
    case 'annotated':
      return `${printAnnotations(pattern.annotations)}${printGrouped(pattern.type)}`;
    case 'name':
      return printName(pattern);
  }
}

function printChain<T extends { readonly kind: string }>(
  { kind, operands }: { readonly kind: 'and' | 'or'; readonly operands: readonly T[] },
  print: (node: T) => string,
): string {
  const printOne = (operand: T): string =>
    kind === 'or' && operand.kind === 'and' ? print(operand) : printOperand(operand, print);
  return operands.map(printOne).join(kind === 'and' ? ' && ' : ' || ');
}

function printOperand<T extends { readonly kind: string }>(node: T, print: (node: T) => string): string {
  return ['and', 'or', 'annotated'].includes(node.kind) ? `(${print(node)})` : print(node);
}

function printGrouped(pattern: TypePattern): string {
  return pattern.kind === 'name' ? printName(pattern) : `(${printTypePattern(pattern)})`;
}

function printList<T>(items: readonly (T | '..')[], print: (item: T) => string): string {
  return items.map((item) => (item === '..' ? '..' : print(item))).join(', ');
}

function printName({ name, typeArguments, subtypes, dimensions }: NamePattern): string {
  const generics = typeArguments.length > 0 ? `<${printList(typeArguments, printTypePattern)}>` : '';
  return `${name}${generics}${subtypes ? '+' : ''}${'[]'.repeat(dimensions)}`;
}

function printAnnotations(annotations: readonly AnnotationPattern[]): string {
  return annotations
    .map(({ negated, type }) => {
      const name = isPlainName(type) && !type.name.includes('#') ? type.name : `(${printTypePattern(type)})`;
      return `${negated ? '!' : ''}@${name} `;
    })
    .join('');
}

function printMethod({ annotations, modifiers, returnType, declaringType, name, parameters }: MethodPattern): string {
  const keywords = modifiers.map(({ negated, modifier }) => `${negated ? '!' : ''}${modifier} `).join('');
  const owner = declaringType ? printGrouped(declaringType) : '';
  const dot = owner === '' || owner.endsWith('..') ? '' : '.';
  const signature = `${owner}${dot}${name}(${printList(parameters, printParameter)})`;
  return `${printAnnotations(annotations)}${keywords}${printGrouped(returnType)} ${signature}`;
}

function printParameter({ annotations, type, rest }: ParameterPattern): string {
  const text =
    annotations.length > 0 ? `${printAnnotations(annotations)}(${printTypePattern(type)})` : printGrouped(type);
  return rest ? `${text}...` : text;
}
