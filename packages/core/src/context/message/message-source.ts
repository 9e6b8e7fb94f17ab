import { declareInterfaces } from '../../reflect/interfaces.js';
import { libraryInterface } from '../../reflect/type-token.js';
import { IllegalArgumentException, messageOf, VernalError } from '../../support/errors.js';
import { didYouMean } from '../../support/suggestion.js';
import { formatMessage } from './message-format.js';

/** `de-CH`, `de_CH`, or an `Intl.Locale`. */
export type Locale = string | Intl.Locale;

/** A message that is yet to be looked up, by the first of its codes that has one. It can be an argument too. */
export interface MessageSourceResolvable {
  readonly codes: readonly string[];
  readonly arguments?: readonly unknown[] | null | undefined;
  readonly defaultMessage?: string | undefined;
}

/** The ways to ask for a message. Without a locale, it is the machine's. */
export type MessageRequest =
  | [code: string, args?: readonly unknown[] | null, locale?: Locale]
  | [code: string, args: readonly unknown[] | null | undefined, defaultMessage: string, locale: Locale | undefined]
  | [resolvable: MessageSourceResolvable, locale?: Locale];

/** Gives messages by code, in a locale. */
export interface MessageSource {
  getMessage(...request: MessageRequest): string;
}
/** The interface as a value. */
export const MessageSource = libraryInterface<MessageSource>('@vernal/core', 'MessageSource', {
  methods: ['getMessage'],
});

/** No source has a message for the code, and no default was given. */
export class NoSuchMessageException extends VernalError {
  override name = 'NoSuchMessageException';
}

/** Formats the messages that a subclass finds, and asks the parent for the others. */
export abstract class AbstractMessageSource implements MessageSource {
  static {
    declareInterfaces(this, MessageSource);
  }

  parentMessageSource: MessageSource | undefined = undefined;
  useCodeAsDefaultMessage: boolean = false;
  /** Whether a message with no arguments is a pattern too, in which `''` is one quote. */
  alwaysUseMessageFormat: boolean = false;

  /** The pattern for a code, if there is one. */
  protected abstract resolveCode(code: string, locale: Intl.Locale): string | undefined;

  /** What an error says after it names the missing code. */
  protected mendFor(_code: string, _locale: Intl.Locale): string {
    return '';
  }

  getMessage(...request: MessageRequest): string {
    const [{ codes, arguments: given, defaultMessage }, locale] = readRequest(request);
    const args = (given ?? []).map((each) => (isResolvable(each) ? this.getMessage(each, locale) : each));
    for (const code of codes) {
      const pattern = this.resolveCode(code, locale);
      const message =
        pattern === undefined ? this.#inherited(code, args, locale) : this.#format(code, pattern, args, locale);
      if (message !== undefined) return message;
    }
    const [code = ''] = codes;
    if (defaultMessage != null) return this.#format(code, defaultMessage, args, locale);
    if (this.useCodeAsDefaultMessage) return code;
    throw new NoSuchMessageException(
      `No message has the code '${codes.join("' or '")}' for the locale ${locale.baseName}.${this.mendFor(code, locale)}`,
    );
  }

  #format(code: string, pattern: string, args: readonly unknown[], locale: Intl.Locale): string {
    try {
      return args.length > 0 || this.alwaysUseMessageFormat ? formatMessage(pattern, args, locale) : pattern;
    } catch (error) {
      throw new IllegalArgumentException(`In the message '${code}' for ${locale.baseName}: ${messageOf(error)}`);
    }
  }

  #inherited(code: string, args: readonly unknown[], locale: Intl.Locale): string | undefined {
    // A default that no message equals tells a miss, even from a parent that answers with the code.
    const missing = '\0';
    const message = this.parentMessageSource?.getMessage(code, args, missing, locale);
    return message === missing ? undefined : message;
  }
}

/** Messages that are added in code. */
export class StaticMessageSource extends AbstractMessageSource {
  readonly #messages = new Map<string, Map<string, string>>();

  addMessage(code: string, locale: Locale, message: string): void {
    this.#messages.set(code, (this.#messages.get(code) ?? new Map()).set(toLocale(locale).baseName, message));
  }

  addMessages(messages: Readonly<Record<string, string>>, locale: Locale): void {
    for (const [code, message] of Object.entries(messages)) this.addMessage(code, locale, message);
  }

  protected resolveCode(code: string, locale: Intl.Locale): string | undefined {
    return this.#messages.get(code)?.get(locale.baseName);
  }

  protected override mendFor(code: string): string {
    return didYouMean(code, this.#messages.keys());
  }
}

/** What a context has where no bean is named `messageSource`. */
export class EmptyMessageSource extends AbstractMessageSource {
  protected resolveCode(): undefined {
    return undefined;
  }

  protected override mendFor(): string {
    return this.parentMessageSource ? '' : " Define a bean named 'messageSource'.";
  }
}

let machineLocale: Intl.Locale | undefined;

/** The machine's locale, where none is given. */
export function toLocale(locale: Locale | undefined): Intl.Locale {
  if (locale == null) return (machineLocale ??= new Intl.Locale(new Intl.DateTimeFormat().resolvedOptions().locale));
  try {
    return locale instanceof Intl.Locale ? locale : new Intl.Locale(locale.replaceAll('_', '-'));
  } catch {
    throw new IllegalArgumentException(
      `'${String(locale).slice(0, 80)}' is not a locale, such as de-CH. For a default message, call getMessage(code, args, defaultMessage, locale).`,
    );
  }
}

function readRequest(request: MessageRequest): [MessageSourceResolvable, Intl.Locale] {
  const [code, args, ...rest] = request;
  if (typeof code !== 'string') return [code, toLocale(args as Locale | undefined)];
  if (args != null && !Array.isArray(args)) {
    throw new IllegalArgumentException(`A message's arguments are an array: getMessage('${code}', [], locale).`);
  }
  const defaultMessage = rest.length > 1 ? (rest[0] as string) : undefined;
  return [{ codes: [code], arguments: args, defaultMessage }, toLocale(rest.at(-1))];
}

function isResolvable(value: unknown): value is MessageSourceResolvable {
  return Array.isArray((value as Partial<MessageSourceResolvable> | null | undefined)?.codes);
}
