import { eachInTurn, type Pending } from '../../support/promises.js';
import { BeanDefinition, type ConstructorArgument } from '../definition/bean-definition.js';
import { ManagedCollection, ManagedMap, RuntimeBeanReference } from '../definition/values.js';
import type { BeanCatalog } from '../registry/bean-catalog.js';
import type { BeanRecord } from '../registry/bean-record.js';
import type { FactoryParts } from './factory-parts.js';

/** Start-up asks after each factory post-processor, most of which change nothing. */
const loadedRevisions = new WeakMap<BeanCatalog, number>();

/** Imports the class of every definition, inner ones included, in their order. */
export async function loadBeanClasses({ catalog, classPath, finder }: FactoryParts): Promise<void> {
  const { revision } = catalog;
  if (loadedRevisions.get(catalog) === revision) return;
  const forgetTypes = (): void => finder.forgetTypes();
  const load = (record: BeanRecord): Pending => record.loadClass(classPath)?.then(forgetTypes);
  await eachInTurn(catalog.definitionNames(), (name) => {
    const record = ifMergeable(catalog, name);
    if (!record || record.definition.abstract) return undefined;
    return mayHaveInnerBeans(record.definition) ? eachInTurn(withInnerRecords(record, catalog), load) : load(record);
  });
  loadedRevisions.set(catalog, revision);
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
  return constructorArgs.some(isNestedArgument) || (properties.size > 0 && [...properties.values()].some(isNested));
}

function isNestedArgument({ value }: ConstructorArgument): boolean {
  return !(value instanceof RuntimeBeanReference) && isNested(value);
}

function isNested(value: unknown): boolean {
  return value instanceof BeanDefinition || value instanceof ManagedCollection || value instanceof ManagedMap;
}

function withInnerRecords(record: BeanRecord, catalog: BeanCatalog): BeanRecord[] {
  const records = [record];
  try {
    // The loop sees what is added to the list.
    for (const owner of records) {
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
  return records;
}
