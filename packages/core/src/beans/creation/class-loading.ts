import { BeanDefinition } from '../definition/bean-definition.js';
import { ManagedCollection, ManagedMap } from '../definition/values.js';
import type { BeanCatalog } from '../registry/bean-catalog.js';
import type { BeanRecord } from '../registry/bean-record.js';
import type { FactoryParts } from './factory-parts.js';

/** Start-up asks after each factory post-processor, most of which change nothing. */
const loadedRevisions = new WeakMap<BeanCatalog, number>();

/** Imports the class of every definition, inner ones included, in their order. */
export async function loadBeanClasses({ catalog, classPath, finder, shortcuts }: FactoryParts): Promise<void> {
  const { revision } = catalog;
  if (loadedRevisions.get(catalog) === revision) return;
  const records = concreteRecords(catalog);
  for (let index = 0; index < records.length; index++) {
    const loading = records[index]!.loadClass(classPath);
    if (!loading) continue;
    await Promise.all([loading, classPath.importAhead(classNamesFrom(records, index + 1))]);
    finder.forgetTypes();
    shortcuts.clear();
  }
  loadedRevisions.set(catalog, revision);
}

function* classNamesFrom(records: readonly BeanRecord[], start: number): Iterable<string> {
  for (let index = start; index < records.length; index++) {
    const { beanClass, className } = records[index]!.definition;
    if (!beanClass && className !== undefined) yield className;
  }
}

/** The records of the beans that can be made, each followed by those of its inner beans. */
function concreteRecords(catalog: BeanCatalog): BeanRecord[] {
  const records: BeanRecord[] = [];
  catalog.definitionNames().forEach((name) => {
    const record = ifMergeable(catalog, name);
    if (!record || record.definition.abstract) return;
    records.push(record);
    if (mayHaveInnerBeans(record.definition)) addInnerRecords(records, catalog);
  });
  return records;
}

/** A definition that cannot be merged fails when its bean is created. */
function ifMergeable(catalog: BeanCatalog, name: string): BeanRecord | undefined {
  try {
    return catalog.record(name);
  } catch {
    return undefined;
  }
}

function mayHaveInnerBeans({ properties, constructorArgs }: BeanDefinition): boolean {
  return (
    constructorArgs.some(({ value }) => isNested(value)) ||
    (properties.size > 0 && [...properties.values()].some(isNested))
  );
}

function isNested(value: unknown): boolean {
  return value instanceof BeanDefinition || value instanceof ManagedCollection || value instanceof ManagedMap;
}

/** Adds the inner beans of the last record, and theirs. */
function addInnerRecords(records: BeanRecord[], catalog: BeanCatalog): void {
  try {
    for (let index = records.length - 1; index < records.length; index++) {
      const owner = records[index]!;
      const add = (value: unknown): void => {
        if (value instanceof BeanDefinition) records.push(catalog.innerRecord(owner, value));
        else if (value instanceof ManagedCollection) value.elements.forEach(add);
        else if (value instanceof ManagedMap) value.entries.flat().forEach(add);
      };
      owner.definition.properties.forEach(add);
      owner.definition.constructorArgs.forEach(({ value }) => add(value));
    }
  } catch {
    // The same holds for an inner one.
  }
}
