import type { NamedPointcut, Scope, TypeInfo } from '@vernal/aspectj-expr';
import {
  type AnnotatedMember,
  annotatedMembers,
  type Class,
  ClassNotFoundException,
  classOf,
  type ClassPath,
  didYouMean,
  isAnnotation,
} from '@vernal/core';
import { AspectMethod } from '../advice/aspect-method.js';
import { bindParameters } from '../advice/parameters.js';
import { Pointcut, type PointcutAttributes } from '../annotation/annotations.js';
import { loadExport, type TypeModel } from './type-model.js';

/** What the names in an expression mean. Written in a class, it also sees that class's pointcuts and neighbours. */
export class NameScope implements Scope {
  constructor(
    readonly model: TypeModel,
    private readonly owner?: Class,
  ) {}

  findType(name: string): TypeInfo | undefined {
    for (const qualified of this.#spellings(name)) {
      const type = this.model.classPath.findType(qualified);
      if (type && type.kind !== 'unread') return this.model.ofType(type);
    }
    return undefined;
  }

  findAnnotation(name: string): TypeInfo | undefined {
    const value = this.#findExport(name);
    return isAnnotation(value) ? this.model.ofAnnotation(value) : undefined;
  }

  typeOf(value: unknown): TypeInfo | undefined {
    return typeof value === 'object' && value !== null ? this.model.ofClass(classOf(value)) : undefined;
  }

  findPointcut(name: string): NamedPointcut | undefined {
    const { owner, simpleName } = this.#ownerOf(name);
    const member = pointcutsOf(owner).find((each) => each.name === simpleName);
    if (!owner || !member) return undefined;
    const { value: expression, argNames } = member.attributes;
    const scope = new NameScope(this.model, owner);
    const { formals } = bindParameters(new AspectMethod(owner, member), { expression, argNames }, scope);
    return { name: `${this.model.ofClass(owner).names[0]}.${simpleName}`, expression, parameters: formals, scope };
  }

  suggest(kind: 'type' | 'pointcut' | 'annotation', name: string): string {
    const { classPath } = this.model;
    if (kind === 'type') return suggestType(classPath, name);
    if (kind === 'annotation') return `Declare it as ${name}: AttributesOf<typeof TheAnnotation>.`;
    const { owner, simpleName } = this.#ownerOf(name);
    if (owner)
      return didYouMean(
        simpleName,
        pointcutsOf(owner).map((each) => String(each.name)),
      );
    if (simpleName === name) return '';
    const className = name.slice(0, -simpleName.length - 1);
    return `There is no class '${className}'.${classPath.suggestType(className)}`;
  }

  #ownerOf(name: string): { owner: Class | undefined; simpleName: string } {
    const dot = name.lastIndexOf('.');
    return { owner: dot < 0 ? this.owner : this.#findExport(name.slice(0, dot)), simpleName: name.slice(dot + 1) };
  }

  #findExport(name: string): Class | undefined {
    for (const qualified of this.#spellings(name)) {
      try {
        return loadExport(this.model.classPath, qualified);
      } catch (error) {
        // With a cause, the module is there but fails to load.
        if (!(error instanceof ClassNotFoundException) || error.cause) throw error;
      }
    }
    return undefined;
  }

  /** A simple name is sought first beside the class in which it is written, and then beside those that it extends. */
  *#spellings(name: string): Iterable<string> {
    const owner = this.owner && !/[.#]/.test(name) ? this.model.ofClass(this.owner) : undefined;
    for (let type: TypeInfo | undefined = owner; type; type = type.superclass) {
      const prefix = /^.*[.#]/.exec(type.names[0]!)?.[0];
      if (prefix) yield prefix + name;
    }
    yield name;
  }
}

export function suggestType(classPath: ClassPath, name: string): string {
  const erased = " If it is an interface, and the sources are not deployed, run 'vernal index' after each build.";
  const qualify = ` Imports do not count: write the whole name, as in shop.${name} or @vernal/tx#Transactional.`;
  return classPath.suggestType(name) || (/[.#]/.test(name) ? erased : qualify);
}

export function pointcutsOf(owner: Class | undefined): AnnotatedMember<PointcutAttributes>[] {
  return owner ? annotatedMembers(owner, Pointcut) : [];
}
