import { type ClassPath, readXmlDocument, type XmlElement } from '@vernal/core';

export const AOP_XML = 'META-INF/aop.xml';

/** The elements of one `aop.xml`, kept as elements so that a later failure can give its line. */
export interface AopXml {
  /** Each has a `name`. */
  readonly aspects: readonly XmlElement[];
  /** Which of the aspects to use. */
  readonly aspectFilter: Filter;
  /** Which classes to weave. */
  readonly classFilter: Filter;
}

/** Each element has a type pattern in `within`. With no `include`, everything is included. */
export interface Filter {
  readonly includes: readonly XmlElement[];
  readonly excludes: readonly XmlElement[];
}

export function findAopXmlFiles(classPath: ClassPath): string[] {
  return classPath.findResources(`classpath*:${AOP_XML}`);
}

/** Reads the files as one, as AspectJ does. */
export async function readAopXml(files: readonly string[]): Promise<AopXml> {
  const weavers: XmlElement[] = [];
  const aspectLists: XmlElement[] = [];
  for (const file of files) {
    const root = await readXmlDocument(file);
    if (root.name !== 'aspectj') root.fail(`The root element of ${AOP_XML} must be <aspectj>, but it is ${root}.`);
    root.check({ children: ['weaver', 'aspects'] });
    weavers.push(...root.childrenNamed('weaver'));
    aspectLists.push(...root.childrenNamed('aspects'));
  }
  // The options tune AspectJ's bytecode weaver and its log. None of them has a meaning here.
  for (const weaver of weavers) weaver.check({ attributes: ['options'], children: ['include', 'exclude'] });
  for (const list of aspectLists) {
    list
      .child('concrete-aspect')
      ?.fail('<concrete-aspect> is not supported. Write a subclass of the aspect, and name it in <aspect>.');
    list.check({ children: ['aspect', 'include', 'exclude'] });
  }
  return {
    aspects: childrenOf(aspectLists, 'aspect', 'name'),
    aspectFilter: filterOf(aspectLists),
    classFilter: filterOf(weavers),
  };
}

function filterOf(parents: readonly XmlElement[]): Filter {
  return { includes: childrenOf(parents, 'include', 'within'), excludes: childrenOf(parents, 'exclude', 'within') };
}

function childrenOf(parents: readonly XmlElement[], name: string, attribute: string): XmlElement[] {
  const children = parents.flatMap((parent) => parent.childrenNamed(name));
  for (const child of children) {
    child.check({ attributes: [attribute] });
    child.requiredAttribute(attribute);
  }
  return children;
}
