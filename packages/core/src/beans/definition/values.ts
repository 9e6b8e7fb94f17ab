import type { TextPart } from '../../env/placeholder-resolver.js';
import type { BeanType } from '../../reflect/type-token.js';

// What a definition can hold as a property value or an argument, besides an inner `BeanDefinition`.
// A plain string is configuration text: placeholders, `#{...}` and conversion apply. Anything else is used as it is.

/** Another bean, by name or by type. */
export class RuntimeBeanReference {
  constructor(
    readonly bean: string | BeanType,
    /** Look in the parent factory only. */
    readonly toParent: boolean = false,
    /** The name with its marks, where placeholders made it. */
    readonly text?: string | InterpolatedText,
  ) {}
}

/** The name of another bean, checked to exist: `<idref>`. */
export class RuntimeBeanNameReference {
  constructor(readonly beanName: string) {}
}

/** Text with a type of its own, for a position that declares none: `<value type="int">`. */
export class TypedStringValue {
  constructor(
    readonly value: string,
    readonly typeName: string,
  ) {}
}

/**
 * Text after its placeholders were replaced. What a placeholder brought in is data: it can be an operand inside
 * the author's `#{...}`, but it never starts an expression.
 */
export class InterpolatedText {
  constructor(
    readonly parts: readonly TextPart[],
    /** The text as written, which messages show in place of what may be a secret. */
    readonly written: string,
    readonly typeName?: string,
  ) {}

  toString(): string {
    return this.parts.map((part) => part.text).join('');
  }
}

/** A `<list>`, `<array>` or `<set>`, whose elements are values of any of these kinds. */
export class ManagedCollection {
  constructor(
    readonly kind: 'list' | 'array' | 'set',
    readonly elements: readonly unknown[],
    /** Put the parent definition's elements first. */
    readonly merge: boolean = false,
  ) {}
}

/** A `<map>`, which gives a `Map`, or `<props>`, which gives a plain object. */
export class ManagedMap {
  constructor(
    readonly kind: 'map' | 'props',
    readonly entries: readonly (readonly [key: unknown, value: unknown])[],
    /** Put the parent definition's entries first. */
    readonly merge: boolean = false,
  ) {}
}
