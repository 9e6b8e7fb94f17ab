import type * as Oxc from 'oxc-parser';
import { inferType } from './infer-type.js';
import type { Scope } from './scope.js';
import { summarizeFunction, summarizeParameter } from './summarize-function.js';
import { summarizeAnnotation } from './summarize-type.js';
import type { DeclarationSummary, FieldSummary, MemberSummary, MethodSummary, TypeSummary } from './summary-model.js';
import { flag, isFunction, keyName, nonEmpty } from './syntax.js';

/** Collects the members of one class or interface. */
export class MemberCollector {
  private readonly constructors: MethodSummary[] = [];
  private readonly methods: MethodSummary[] = [];
  private readonly fields = new Map<string, FieldSummary>();
  /** The members that have overload signatures, which hide their implementation from callers. */
  private readonly overloaded = new Set<string>();
  private index: DeclarationSummary['index'];

  constructor(private readonly scope: Scope) {}

  summary(): Partial<DeclarationSummary> {
    return {
      constructors: nonEmpty(this.constructors.map(({ line, parameters }) => ({ line, parameters }))),
      methods: nonEmpty(this.methods),
      fields: nonEmpty([...this.fields.values()]),
      index: this.index,
    };
  }

  /** Lets any member infer its type from `this.other` or `this.other()`, wherever that stands. */
  announce(node: Oxc.ClassElement): void {
    const { scope } = this;
    const name = 'key' in node && !node.static ? keyName(node.key, node.computed) : undefined;
    if (!('key' in node) || name === undefined) return;
    if (!('kind' in node)) {
      const read = (): TypeSummary | undefined =>
        summarizeAnnotation(node.typeAnnotation, scope) ?? inferType(node.value, scope);
      if (!node.optional) scope.addExpression(`this.${name}`, read);
    } else if (node.kind === 'method' && !node.value.typeParameters) {
      scope.addExpression(`this.${name}()`, () => summarizeFunction(node.value, { name, line: 0 }, scope).returns);
    } else if (node.kind === 'constructor') {
      for (const each of node.value.params.filter(({ type }) => type === 'TSParameterProperty')) {
        const parameter = summarizeParameter(each, scope);
        if (!parameter.optional) scope.addExpression(`this.${parameter.name}`, () => parameter.type);
      }
    }
  }

  addClassElement(node: Oxc.ClassElement): void {
    if (node.type === 'StaticBlock') return;
    if (node.type === 'TSIndexSignature') return this.addSignature(node);
    const name = keyName(node.key, node.computed);
    if (name === undefined) return;
    const visibility = name.startsWith('#')
      ? 'private'
      : node.accessibility === 'public'
        ? undefined
        : (node.accessibility ?? undefined);
    const member: MemberSummary = {
      name,
      line: this.scope.syntax.lineAt(node.key.start),
      visibility,
      static: flag(node.static),
    };
    if ('kind' in node) return this.addMethod(node, member);
    if (isFunction(node.value)) {
      const annotation = node.typeAnnotation?.typeAnnotation;
      this.methods.push(
        summarizeFunction(annotation?.type === 'TSFunctionType' ? annotation : node.value, member, this.scope),
      );
    }
    const type = summarizeAnnotation(node.typeAnnotation, this.scope) ?? inferType(node.value, this.scope);
    this.addField(member, type, node);
  }

  addSignature(node: Oxc.TSSignature): void {
    if (node.type === 'TSIndexSignature') this.index = summarizeAnnotation(node.typeAnnotation, this.scope);
    const name = 'key' in node ? keyName(node.key, node.computed) : undefined;
    if (name === undefined) return;
    const member: MemberSummary = { name, line: this.scope.syntax.lineAt(node.start) };
    if (node.type === 'TSPropertySignature') {
      const annotation = node.typeAnnotation?.typeAnnotation;
      if (annotation?.type === 'TSFunctionType')
        this.addAbstractMethod(summarizeFunction(annotation, member, this.scope), node.optional);
      const type = summarizeAnnotation(node.typeAnnotation, this.scope);
      this.addField(member, type, node);
    } else if (node.type === 'TSMethodSignature') {
      const method = summarizeFunction(node, member, this.scope);
      if (node.kind === 'method') this.addAbstractMethod(method, node.optional);
      else this.addAccessor(node.kind, member, method);
    }
  }

  private addMethod(node: Oxc.MethodDefinition, member: MemberSummary): void {
    const method = summarizeFunction(node.value, member, this.scope);
    if (node.kind === 'get' || node.kind === 'set') return this.addAccessor(node.kind, member, method);
    if (node.kind === 'constructor' && this.passesArgumentsOn(node.value, method)) return;
    if (node.kind === 'constructor') this.addParameterProperties(node.value.params);
    if (node.value.body === null) this.overloaded.add(keyOf(member));
    else if (this.overloaded.has(keyOf(member))) return;
    if (node.type === 'TSAbstractMethodDefinition') method.abstract = true;
    if (member.visibility === 'private' && this.scope.syntax.isDeclarationFile) method.parameters = undefined;
    (node.kind === 'constructor' ? this.constructors : this.methods).push(method);
  }

  /** A mixin's constructor, or one that a compiler wrote, takes what the superclass takes. */
  private passesArgumentsOn({ body }: Oxc.Function, { parameters = [] }: MethodSummary): boolean {
    const [first] = parameters;
    if (!body || (first && !first.rest)) return false;
    return this.scope.syntax.text.slice(body.start, body.end).includes(`super(...${first?.name ?? 'arguments'})`);
  }

  private addParameterProperties(parameters: Oxc.ParamPattern[]): void {
    for (const node of parameters) {
      if (node.type !== 'TSParameterProperty') continue;
      const { name, type } = summarizeParameter(node, this.scope);
      const visibility = node.accessibility === 'public' ? undefined : (node.accessibility ?? undefined);
      const line = this.scope.syntax.lineAt(node.start);
      this.addField({ name: name!, line, visibility }, type, {
        optional: node.parameter.optional,
        readonly: node.readonly,
      });
    }
  }

  /** A getter and a setter are one field, whose type is the one that it can be given. */
  private addAccessor(kind: 'get' | 'set', member: MemberSummary, method: MethodSummary): void {
    const other = this.fields.get(keyOf(member));
    if (kind === 'set') this.addField(member, method.parameters?.[0]?.type ?? other?.type, {});
    else if (other) other.type ??= method.returns;
    else this.addField(member, method.returns === 'void' ? undefined : method.returns, { readonly: true });
  }

  private addAbstractMethod(method: MethodSummary, isOptional: boolean | undefined): void {
    this.methods.push(Object.assign(method, { abstract: true, optional: flag(isOptional) }));
  }

  private addField(
    member: MemberSummary,
    type: TypeSummary | undefined,
    marks: { optional?: boolean; readonly?: boolean },
  ): void {
    const { name, line, visibility } = member;
    this.fields.set(keyOf(member), {
      name,
      line,
      visibility,
      static: member.static,
      type,
      optional: flag(marks.optional),
      readonly: flag(marks.readonly),
    });
  }
}

function keyOf(member: MemberSummary): string {
  return member.static ? `static ${member.name}` : member.name;
}
