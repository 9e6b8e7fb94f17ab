import { looksSecret } from '../support/secrets.js';
import { didYouMean } from '../support/suggestion.js';
import {
  DEFAULT_SYNTAX,
  MAX_PLACEHOLDER_DEPTH,
  MAX_PLACEHOLDERS,
  parsePlaceholders,
  type Placeholder,
  PlaceholderResolutionException,
  type PlaceholderSyntax,
  type Segment,
  tooDeep,
  tooManyPlaceholders,
} from './placeholder-parser.js';
import type { PropertySource } from './property-source.js';

const MAX_EXPANDED_CHARACTERS = 16 * 1024 * 1024;

/** A piece of text after its placeholders were replaced. */
export interface TextPart {
  readonly text: string;
  /** It came from a property, not from the author of the text. */
  readonly data: boolean;
  /** The property that it came from; of several, one whose name suggests a secret. */
  readonly property?: string | undefined;
  /** An escaped prefix, which a later pass must leave alone. */
  readonly escaped?: boolean;
}

export interface InterpolationOptions {
  readonly syntax?: PlaceholderSyntax;
  /** Leave a placeholder that has no value as it is written. */
  readonly ignoreUnresolvable?: boolean;
  /** The property whose value the text is. */
  readonly key?: string | undefined;
}

/** Replaces the placeholders of a text, and those of the values that they bring in. */
export function interpolate(text: string, source: PropertySource, options: InterpolationOptions = {}): TextPart[] {
  return new Interpolation(source, options).run(text);
}

export function joinParts(parts: readonly TextPart[]): string {
  return parts.map((part) => part.text).join('');
}

class Interpolation {
  readonly #syntax: PlaceholderSyntax;
  /** The properties being expanded, outermost first. */
  readonly #chain: { readonly key: string; readonly value: string; readonly shownAs: string }[] = [];
  #placeholders = 0;
  #characters = 0;

  constructor(
    private readonly source: PropertySource,
    private readonly options: InterpolationOptions,
  ) {
    this.#syntax = options.syntax ?? DEFAULT_SYNTAX;
  }

  run(text: string): TextPart[] {
    const parts: TextPart[] = [];
    if (this.options.key !== undefined) this.#enter(this.options.key, text);
    this.#expand(this.#parse(text), parts, 0);
    return parts;
  }

  #enter(key: string, value: string): void {
    const outer = this.#chain.at(-1)?.shownAs;
    this.#chain.push({ key, value, shownAs: looksSecret(outer, '') ? outer! : key });
  }

  #parse(text: string): Segment[] {
    return text.includes(this.#syntax.prefix) ? parsePlaceholders(text, this.#syntax) : [text];
  }

  #expand(segments: readonly Segment[], parts: TextPart[], depth: number): void {
    if (depth > MAX_PLACEHOLDER_DEPTH) throw tooDeep();
    const property = this.#chain.at(-1)?.shownAs;
    for (const segment of segments) {
      if (typeof segment === 'string') parts.push({ text: segment, data: property !== undefined, property });
      else if ('escaped' in segment) parts.push({ text: segment.escaped, data: true, escaped: true });
      else this.#replace(segment, parts, depth + 1);
    }
  }

  #replace(placeholder: Placeholder, parts: TextPart[], depth: number): void {
    if (++this.#placeholders > MAX_PLACEHOLDERS) throw tooManyPlaceholders();
    const key = this.#keyOf(placeholder, depth);
    const value = this.source.getProperty(key);
    this.#characters += key.length + (value?.length ?? 0);
    if (this.#characters > MAX_EXPANDED_CHARACTERS) {
      throw new PlaceholderResolutionException(
        `One value expands to more than the limit of ${MAX_EXPANDED_CHARACTERS} characters.`,
      );
    }

    if (value !== undefined) {
      if (this.#chain.some((link) => link.key === key)) throw this.#circular(key);
      this.#enter(key, value);
      this.#expand(this.#parse(value), parts, depth);
      this.#chain.pop();
    } else if (placeholder.fallback) {
      this.#expand(placeholder.fallback, parts, depth);
    } else if (this.options.ignoreUnresolvable) {
      this.#expand([placeholder.written], parts, depth);
    } else {
      throw this.#unresolvable(key, placeholder);
    }
  }

  #keyOf({ key, fallback }: Placeholder, depth: number): string {
    const parts: TextPart[] = [];
    this.#expand(key, parts, depth);
    const name = joinParts(parts);
    if (fallback?.length !== 1 || typeof fallback[0] !== 'string') return name;
    // A key may itself hold the separator: `${urn:db}` is the property `urn:db`, if there is one.
    const whole = name + this.#syntax.separator + fallback[0];
    return this.source.getProperty(whole) === undefined ? name : whole;
  }

  #circular(key: string): PlaceholderResolutionException {
    const keys = [...this.#chain.map((link) => link.key), key];
    const ring = keys.slice(keys.indexOf(key)).join(' → ');
    return new PlaceholderResolutionException(`Circular placeholder reference: ${ring}.`);
  }

  #unresolvable(key: string, placeholder: Placeholder): PlaceholderResolutionException {
    const { prefix, suffix, separator, escape } = this.#syntax;
    const owner = this.#chain.at(-1);
    const path = this.#chain.map((link) => `'${link.key}'`).join(' → ');
    const where = owner ? ` in the value of ${path}` : '';

    // What looks like a placeholder in a password is a piece of the password.
    if (owner && placeholder.written !== owner.value && looksSecret(owner.shownAs, owner.value)) {
      const mend = escape && ` If '${prefix}' is part of the value, write it as '${escape}${prefix}'.`;
      return new PlaceholderResolutionException(`Could not resolve a placeholder${where}.${mend}`);
    }
    const holdsSecret = placeholder.key.some(
      (segment) => typeof segment === 'object' && 'written' in segment && looksSecret(segment.written, key),
    );
    const shown = (holdsSecret ? placeholder.written : key).slice(0, 200);
    const suggestion = holdsSecret ? '' : didYouMean(key, this.source.getPropertyNames?.() ?? []);
    const orDefault = separator && !holdsSecret ? `, or give a default: ${prefix}${shown}${separator}…${suffix}` : '';
    return new PlaceholderResolutionException(
      `Could not resolve placeholder '${shown}'${where}.${suggestion || ` Set the property${orDefault}.`}`,
    );
  }
}
