import { type Class, type ClassPath, readXmlDocument, type TypeDeclaration, type XmlElement } from '@vernal/core';
import { TypePatternClassFilter } from '../aspectj/type-pattern.js';

export const AOP_XML = 'META-INF/aop.xml';

/** What the `aop.xml` files say. Elements are kept, so that a later failure can give its line. */
export interface AopXml {
  /** Each has a `name`. */
  readonly aspects: readonly XmlElement[];
  /** Which of the aspects to use. */
  readonly aspectFilter: IncludeFilter;
  /** Which classes to weave. */
  readonly classFilter: IncludeFilter;
}

/** Reads the files as one, as AspectJ does. */
export function readAopXml(files: readonly string[], classPath: ClassPath): AopXml {
  const roots = files.map((file) => readXmlDocument(file));
  for (const root of roots) {
    if (root.name !== 'aspectj') root.fail(`The root element of ${AOP_XML} must be <aspectj>, but it is ${root}.`);
    root.check({ children: ['weaver', 'aspects'] });
  }
  const weavers = roots.flatMap((root) => root.childrenNamed('weaver'));
  const aspectLists = roots.flatMap((root) => root.childrenNamed('aspects'));
  // `options` and <dump> concern AspectJ's bytecode and its log, and have no meaning here.
  for (const weaver of weavers) weaver.check({ attributes: ['options'], children: ['include', 'exclude', 'dump'] });
  for (const list of aspectLists) {
    const [concrete] = list.childrenNamed('concrete-aspect');
    concrete?.fail('<concrete-aspect> is not supported. Write a subclass of the aspect, and name it in <aspect>.');
    list.check({ children: ['aspect', 'include', 'exclude'] });
  }
  return {
    aspects: childrenOf(aspectLists, 'aspect', 'name'),
    aspectFilter: new IncludeFilter(aspectLists, classPath),
    classFilter: new IncludeFilter(weavers, classPath),
  };
}

/** The `<include>`s and `<exclude>`s of some elements. With no `<include>`, everything is included. */
export class IncludeFilter {
  readonly #includes: ReadonlyMap<XmlElement, TypePatternClassFilter>;
  readonly #excludes: ReadonlyMap<XmlElement, TypePatternClassFilter>;

  constructor(parents: readonly XmlElement[], classPath: ClassPath) {
    const patternsOf = (name: string): Map<XmlElement, TypePatternClassFilter> =>
      new Map(childrenOf(parents, name, 'within').map((element) => [element, patternOf(element, classPath)]));
    this.#includes = patternsOf('include');
    this.#excludes = patternsOf('exclude');
  }

  accepts(type: Class | TypeDeclaration): boolean {
    const matches = (pattern: TypePatternClassFilter): boolean => pattern.matches(type);
    if ([...this.#excludes.values()].some(matches)) return false;
    return this.#includes.size === 0 || [...this.#includes.values()].some(matches);
  }

  /** The `<include>`s that match none of the types. */
  idleIncludes(types: readonly TypeDeclaration[]): XmlElement[] {
    return [...this.#includes].flatMap(([element, pattern]) =>
      types.some((type) => pattern.matches(type)) ? [] : element,
    );
  }
}

function patternOf(element: XmlElement, classpath: ClassPath): TypePatternClassFilter {
  // AspectJ lets this file spell `&&` as `AND`, which needs no escaping.
  const pattern = element.requiredAttribute('within').replaceAll(/\sAND\s/g, ' && ');
  return new TypePatternClassFilter(pattern, { classpath, source: element.location });
}

function childrenOf(parents: readonly XmlElement[], name: string, attribute: string): XmlElement[] {
  const children = parents.flatMap((parent) => parent.childrenNamed(name));
  for (const child of children) child.check({ attributes: [attribute] });
  return children;
}
