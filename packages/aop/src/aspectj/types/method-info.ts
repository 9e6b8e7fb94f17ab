import {
  type AnnotationInfo,
  type MethodInfo,
  MissingTypeException,
  type Modifier,
  type ParameterInfo,
  type SignatureInfo,
  type TypeInfo,
} from '@vernal/aspectj-expr';
import { annotationsOf, findMethods, type MethodDeclaration, parameterAnnotationsOf, type Type } from '@vernal/core';
import type { Method } from '../../pointcut/method.js';
import { DeclaredType, missing, type TypeModel } from './type-model.js';

/** A method as pointcuts see it. */
export class DeclaredMethod implements MethodInfo {
  readonly name: string;
  readonly declaringType: DeclaredType;
  readonly #method: Method;
  readonly #model: TypeModel;

  constructor(method: Method, model: TypeModel) {
    const { name, declaringInterface, declaringClass } = method;
    this.name = name;
    this.declaringType = declaringInterface ? model.ofReference(declaringInterface) : model.ofClass(declaringClass);
    this.#method = method;
    this.#model = model;
  }

  get supertypes(): readonly TypeInfo[] {
    return this.declaringType.supertypes;
  }

  get annotations(): readonly AnnotationInfo[] {
    const { declaringInterface, declaringClass, name } = this.#method;
    return declaringInterface ? [] : this.#model.annotations(annotationsOf(declaringClass, name));
  }

  get parameters(): readonly ParameterInfo[] | undefined {
    const [only, ...overloads] = this.#declarations;
    if (!only || overloads.length > 0) return undefined;
    if (!only.parameters && this.declaringType.id.unread) return undefined;
    return this.#parametersOf(only, (type) => this.#model.ofTypeOrAny(type));
  }

  hasModifier(modifier: Modifier): boolean {
    if (modifier === 'static') return this.#method.isStatic;
    if (modifier === 'async') return this.#method.async;
    if (modifier !== 'public' && modifier !== 'protected' && modifier !== 'private') return false;
    return (this.#declarations[0]?.visibility ?? 'public') === modifier;
  }

  signaturesIn(type: TypeInfo): readonly SignatureInfo[] {
    if (!(type instanceof DeclaredType)) return [];
    const { reference } = type;
    // A method of `Repository<Order>` answers to `save(Order)`, and to its erasure `save(Object)` too.
    const erasure = reference.typeArguments.length > 0 ? [{ ...reference, typeArguments: [] }] : [];
    const declarations = [reference, ...erasure].flatMap((each) => findMethods(each, this.name, this.#method.isStatic));
    if (declarations.length === 0 && type.id.unread?.erased) throw missing(type.id.unread);
    return declarations.map((declaration) => this.#signatureOf(declaration));
  }

  get #declarations(): readonly MethodDeclaration[] {
    const { unread } = this.declaringType.id;
    if (unread?.erased) throw missing(unread);
    return this.#method.declarations;
  }

  #signatureOf(declaration: MethodDeclaration): SignatureInfo {
    const typeOf = (type: Type): TypeInfo => this.#model.ofType(type);
    return new LazySignature(
      () => typeOf(declaration.returnType),
      () => this.#parametersOf(declaration, typeOf),
    );
  }

  #parametersOf({ parameters, returnType }: MethodDeclaration, typeOf: (type: Type) => TypeInfo): ParameterInfo[] {
    if (!parameters) {
      throw returnType.kind === 'unread'
        ? missing(returnType)
        : new MissingTypeException('Its parameters are not declared.');
    }
    const annotationsAt = (index: number): AnnotationInfo[] =>
      this.#model.annotations(parameterAnnotationsOf(this.#method.declaringClass, this.name, index));
    return parameters.map(
      ({ type, rest }, index) =>
        new LazyParameter(
          rest,
          () => typeOf(type),
          () => annotationsAt(index),
        ),
    );
  }
}

// Classes, since V8 makes an object literal with getters many times more slowly.

class LazySignature implements SignatureInfo {
  constructor(
    private readonly readReturnType: () => TypeInfo,
    private readonly readParameters: () => readonly ParameterInfo[],
  ) {}

  get returnType(): TypeInfo {
    return this.readReturnType();
  }

  get parameters(): readonly ParameterInfo[] {
    return this.readParameters();
  }
}

class LazyParameter implements ParameterInfo {
  constructor(
    readonly rest: boolean,
    private readonly readType: () => TypeInfo,
    private readonly readAnnotations: () => readonly AnnotationInfo[],
  ) {}

  get type(): TypeInfo {
    return this.readType();
  }

  get annotations(): readonly AnnotationInfo[] {
    return this.readAnnotations();
  }
}
