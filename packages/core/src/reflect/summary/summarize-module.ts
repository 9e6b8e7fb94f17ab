import type * as Oxc from 'oxc-parser';
import { addLinks, exportedBy } from './module-links.js';
import { fieldsIn, methodsIn } from './packing.js';
import { Scope } from './scope.js';
import {
  decoratorName,
  summarizeAlias,
  summarizeClass,
  summarizeEnum,
  summarizeInterface,
} from './summarize-declaration.js';
import { summarizeFunction } from './summarize-function.js';
import { summarizeAnnotation, summarizeNamed } from './summarize-type.js';
import { type DeclarationSummary, emptySummary, isNamed, type ModuleSummary } from './summary-model.js';
import { childrenOf, dottedName, isFunction, keyName, nonEmpty, type Syntax } from './syntax.js';

/** Told of each class, for a tool that rewrites the file. */
export type ClassListener = (id: string, node: Oxc.Class) => void;

/** A class, an annotation, or a call that may decorate a class. A local type matters only to a local class. */
const LOCAL_DECLARATION = /\bclass\b|Annotation\b|decorate|\bstatic\s*\{|\)\s*\(/i;

/** Reduces a parsed file to its summary. */
export function summarizeModule(syntax: Syntax, onClass?: ClassListener): ModuleSummary {
  return new ModuleSummarizer(syntax, onClass).summarize();
}

class ModuleSummarizer {
  private readonly summary = emptySummary();
  private blocks = 0;
  /** The functions that have overload signatures, which hide their implementation from callers. */
  private readonly overloaded = new Set<string>();

  constructor(
    private readonly syntax: Syntax,
    private readonly onClass: ClassListener | undefined,
  ) {}

  summarize(): ModuleSummary {
    const { body: topLevel } = this.syntax.program;
    const isScript = !topLevel.some(({ type }) => /^(Import|Export|TSExportAssignment)/.test(type));
    const ambient = isScript ? ambientModuleIn(topLevel) : undefined;
    const body = ambient ?? topLevel;
    // A declaration file exports all that it declares, unless it lists its exports, or is a script of globals.
    const exportsAll =
      this.syntax.isDeclarationFile && (!isScript || ambient !== undefined) && !body.some(listsExports);
    for (const statement of body) {
      addLinks(statement, this.summary);
      if (!exportsAll && statement.type !== 'ExportNamedDeclaration') continue;
      for (const name of namesDeclaredBy(statement)) this.summary.exports[name] = name;
    }
    this.addBlock([...topLevel, ...(ambient ?? [])], new Scope(this.syntax));
    return this.summary;
  }

  private addBlock(statements: Oxc.Node[], scope: Scope): void {
    for (const statement of statements) for (const name of namesDeclaredBy(statement)) scope.names.add(name);
    for (const statement of statements) this.addStatement(statement, scope);
  }

  private addStatement(node: Oxc.Node, scope: Scope): void {
    switch (node.type) {
      case 'ExportNamedDeclaration':
        return node.declaration ? this.addStatement(node.declaration, scope) : undefined;
      case 'ExportDefaultDeclaration':
        return node.declaration.type.endsWith('Declaration')
          ? this.addStatement(node.declaration, scope)
          : this.addValue('default', node.declaration, scope);
      case 'ClassDeclaration':
        return this.addClass(node, node.id?.name ?? 'default', scope);
      case 'TSInterfaceDeclaration':
        return this.addType(scope.prefix + node.id.name, summarizeInterface(node, scope.prefix + node.id.name, scope));
      case 'TSTypeAliasDeclaration':
        return this.addType(scope.prefix + node.id.name, summarizeAlias(node, scope));
      case 'TSEnumDeclaration':
        return this.addType(scope.prefix + node.id.name, summarizeEnum(node, scope));
      case 'FunctionDeclaration':
      case 'TSDeclareFunction':
        return this.addFunction(node, node.id?.name ?? 'default', scope);
      case 'TSModuleDeclaration':
        return this.addNamespace(node, scope);
      case 'TSImportEqualsDeclaration':
        return node.moduleReference.type === 'TSExternalModuleReference'
          ? undefined
          : this.addValue(node.id.name, node.moduleReference, scope);
      case 'VariableDeclaration':
        for (const { id, init } of node.declarations) {
          if (id.type === 'Identifier') this.addVariable(id, init, scope);
          else if (init) this.search(init, scope);
        }
        return;
      case 'ExpressionStatement':
        return this.addExpression(node.expression, scope);
      default:
        return this.search(node, scope);
    }
  }

  private addNamespace(node: Oxc.TSModuleDeclaration | Oxc.TSGlobalDeclaration, scope: Scope): void {
    const name = node.kind === 'global' ? undefined : dottedName(node.id);
    if (name === undefined || !node.body) return;
    this.summary.values[scope.prefix + name.split('.')[0]] ??= { kind: 'namespace' };
    this.addBlock(node.body.body, scope.child(`${scope.prefix}${name}.`));
  }

  private addVariable({ name, typeAnnotation }: Oxc.BindingIdentifier, value: Oxc.Node | null, scope: Scope): void {
    const declared = summarizeAnnotation(typeAnnotation, scope);
    const made = value?.type === 'CallExpression' ? summarizeNamed(value.callee, value.typeArguments, scope) : declared;
    if (!isNamed(made) || !(value ? /\bcreateAnnotation$/ : /\bAnnotation$/).test(made.name))
      return this.addValue(name, value, scope);
    const [attributes] = made.args ?? [];
    this.summary.values[scope.prefix + name] = {
      kind: 'annotation',
      attributes: isNamed(attributes) ? attributes.name : undefined,
    };
  }

  private addValue(name: string, value: Oxc.Node | null, scope: Scope): void {
    while (value?.type === 'AssignmentExpression') value = value.right;
    if (value?.type === 'ClassExpression') return this.addClass(value, name, scope);
    if (isFunction(value)) return this.addFunction(value, name, scope);
    if (value && this.addCompiledClass(name, value, scope)) return;
    const original = value && dottedName(value);
    if (isNameable(scope))
      this.summary.values[scope.prefix + name] ??= original
        ? { kind: 'alias', of: scope.qualify(original) }
        : { kind: 'other' };
    if (value) this.search(value, scope);
  }

  private addFunction(node: Oxc.Function | Oxc.ArrowFunctionExpression, name: string, scope: Scope): void {
    const id = scope.prefix + name;
    if (isNameable(scope) && !(node.body && this.overloaded.has(id))) {
      const known = this.summary.values[id];
      const signature = summarizeFunction(node, { name, line: this.syntax.lineAt(node.start) }, scope);
      this.summary.values[id] = {
        kind: 'function',
        signatures: [...(known?.kind === 'function' ? known.signatures : []), signature],
      };
    }
    if (node.body) this.search(node, scope);
    else this.overloaded.add(id);
  }

  private addClass(node: Oxc.Class, name: string, scope: Scope): void {
    const id = scope.prefix + name;
    this.addType(id, summarizeClass(node, node.id?.name ?? name, id, scope));
    this.onClass?.(id, node);
    // Walking every method takes a quarter of the time, and few hold anything that is summarized.
    if (LOCAL_DECLARATION.test(this.syntax.text.slice(node.body.start, node.body.end))) this.search(node.body, scope);
    if (node.superClass) this.search(node.superClass, scope);
  }

  /** Declarations of one name merge, as an interface does with a class or with another interface. */
  private addType(id: string, added: DeclarationSummary): void {
    const known = this.summary.types[id];
    if (known === undefined) return void (this.summary.types[id] = added);
    const [main, other] = added.kind === 'class' ? [added, known] : [known, added];
    const both = <T>(a: T[] = [], b: T[] = []): T[] | undefined => nonEmpty([...a, ...b]);
    this.summary.types[id] = {
      ...main,
      interfaces: both(main.interfaces, other.interfaces),
      methods: both(methodsIn(main), methodsIn(other)),
      fields: both(fieldsIn(main), fieldsIn(other)),
      enumMembers: both(main.enumMembers, other.enumMembers),
    };
  }

  /** JavaScript declares by assignment to `exports`, and decorates by call. */
  private addExpression(node: Oxc.Expression, scope: Scope): void {
    let value = node;
    while (value.type === 'AssignmentExpression') value = value.right;
    if (value.type === 'CallExpression' && this.addDecoratorCall(value, scope)) return;
    const name = node.type === 'AssignmentExpression' && scope.prefix === '' ? exportedBy(node.left) : undefined;
    if (name === undefined || value.type === 'Identifier' || value.type === 'UnaryExpression')
      return this.search(node, scope);
    if (name !== '=' || value.type !== 'ObjectExpression') return this.addValue(name, value, scope);
    for (const each of value.properties) {
      if (each.type === 'Property' && each.value.type !== 'Identifier')
        this.addValue(keyName(each.key) ?? '', each.value, scope);
    }
  }

  /** `Service()(Shop)` by hand, or a compiler's `__decorate([Service()], Shop)`. */
  private addDecoratorCall({ callee, arguments: args }: Oxc.CallExpression, scope: Scope): boolean {
    const [first, last] = [args[0], args.at(-1)];
    const target = last?.type === 'Identifier' ? this.summary.types[scope.qualify(last.name)] : undefined;
    if (target?.kind !== 'class') return false;
    const isCompiled =
      args.length === 2 && first?.type === 'ArrayExpression' && /__decorate(Class)?$/.test(dottedName(callee) ?? '');
    const decorators = isCompiled ? first.elements : args.length === 1 ? [callee] : [];
    for (const each of decorators) if (each) (target.decorators ??= []).push(decoratorName(each, scope));
    return decorators.length > 0;
  }

  /** `tsc` wraps a class that has standard decorators in `(() => { ... })()`. */
  private addCompiledClass(name: string, value: Oxc.Node, scope: Scope): boolean {
    const body =
      value.type === 'CallExpression' && value.callee.type === 'ArrowFunctionExpression'
        ? value.callee.body
        : undefined;
    if (body?.type !== 'BlockStatement' || !this.syntax.text.slice(body.start, body.end).includes('__esDecorate('))
      return false;
    const variables = body.body.flatMap((each) => (each.type === 'VariableDeclaration' ? each.declarations : []));
    const values = [
      ...variables.map(({ init }) => init),
      ...body.body.map((each) => (each.type === 'ReturnStatement' ? each.argument : null)),
    ];
    const node = values.find((each) => each?.type === 'ClassExpression');
    if (node?.type !== 'ClassExpression') return false;
    this.addClass(node, name, scope);
    const decorators = variables.find(({ id }) => keyName(id) === '_classDecorators')?.init;
    if (decorators?.type === 'ArrayExpression') {
      this.summary.types[scope.prefix + name]!.decorators = decorators.elements.map((each) =>
        decoratorName(each!, scope),
      );
    }
    return true;
  }

  /** Finds the classes that stand inside functions and expressions. A loop, since expressions nest without bound. */
  private search(root: Oxc.Node, scope: Scope): void {
    const pending = [root];
    for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
      if (node.type === 'BlockStatement' || node.type === 'StaticBlock')
        this.addBlock(node.body, this.localScope(scope));
      else if (node.type === 'SwitchCase') this.addBlock(node.consequent, this.localScope(scope));
      else if (node.type === 'ClassExpression') {
        const own = this.localScope(scope);
        if (node.id) own.names.add(node.id.name);
        this.addClass(node, node.id?.name ?? '', own);
      } else if (node.type !== 'TSTypeAnnotation') {
        const children = childrenOf(node);
        for (let i = children.length - 1; i >= 0; i--) pending.push(children[i]!);
      }
    }
  }

  private localScope(scope: Scope): Scope {
    return scope.child(`${++this.blocks}.`);
  }
}

/** Whether other modules could name what a scope declares. */
function isNameable(scope: Scope): boolean {
  return !/^\d/.test(scope.prefix);
}

/** Older typings stand in `declare module 'name'`. Of several, the package's main module has the shortest name. */
function ambientModuleIn(statements: readonly Oxc.Node[]): Oxc.Node[] | undefined {
  const modules = statements.flatMap((node) =>
    node.type === 'TSModuleDeclaration' && node.id.type === 'Literal' ? [{ name: node.id.value, body: node.body }] : [],
  );
  return modules.toSorted((a, b) => a.name.length - b.name.length)[0]?.body?.body;
}

function listsExports(node: Oxc.Node): boolean {
  return node.type === 'TSExportAssignment' || (node.type === 'ExportNamedDeclaration' && !node.declaration);
}

function namesDeclaredBy(node: Oxc.Node): string[] {
  if (node.type === 'ExportNamedDeclaration') return node.declaration ? namesDeclaredBy(node.declaration) : [];
  if (node.type === 'VariableDeclaration') {
    const declared = node.declarations.map(({ id }) =>
      id.type === 'ObjectPattern' ? id.properties.map((each) => each.value ?? each) : id,
    );
    return declared.flat().flatMap((id) => (id.type === 'Identifier' ? [id.name] : []));
  }
  const name = 'id' in node && node.id ? dottedName(node.id) : undefined;
  return name === undefined ? [] : [name.split('.')[0]!];
}
