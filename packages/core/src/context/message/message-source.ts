import { libraryInterface } from '../../reflect/type-token.js';
import { declareInterfaces } from '../../reflect/interfaces.js';
import { VernalError } from '../../support/errors.js';
import { didYouMean } from '../../support/suggestion.js';
import { formatMessage } from './message-format.js';

/** `de-CH`, `de_CH`, or an `Intl.Locale`. */
export type Locale = string | Intl.Locale;

/** What follows a message's code: its arguments, then a locale, or a default message and a locale. */
export type MessageRequest =
  | [args?: readonly unknown[] | null, locale?: Locale]
  | [args: readonly unknown[] | null | undefined, defaultMessage: string, locale: Locale | undefined];

/** Gives messages by code, in a locale. */
export interface MessageSource {
  getMessage(code: string, ...request: MessageRequest): string;
}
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

  /** The codes from which an error takes its suggestion. */
  protected knownCodes(_locale: Intl.Locale): Iterable<string> {
    return [];
  }

  getMessage(code: string, ...request: MessageRequest): string {
    const [args, defaultMessage, given] = request.length === 3 ? request : [request[0], undefined, request[1]];
    const locale = toLocale(given);
    const format = (pattern: string): string =>
      args?.length || this.alwaysUseMessageFormat ? formatMessage(pattern, args ?? [], locale) : pattern;
    const pattern = this.resolveCode(code, locale);
    if (pattern !== undefined) return format(pattern);
    const inherited = this.#fromParent(code, args, locale);
    if (inherited !== undefined) return inherited;
    if (defaultMessage !== undefined) return format(defaultMessage);
    if (this.useCodeAsDefaultMessage) return code;
    throw new NoSuchMessageException(
      `No message has the code '${code}' for the locale ${locale.baseName}.${didYouMean(code, this.knownCodes(locale))}`,
    );
  }

  #fromParent(code: string, args: readonly unknown[] | null | undefined, locale: Intl.Locale): string | undefined {
    try {
      return this.parentMessageSource?.getMessage(code, args, locale);
    } catch (error) {
      if (error instanceof NoSuchMessageException) return undefined;
      throw error;
    }
  }
}

/** What a context has where no bean is named `messageSource`. */
export class EmptyMessageSource extends AbstractMessageSource {
  protected resolveCode(): undefined {
    return undefined;
  }
}

/** The machine's locale, where none is given. */
export function toLocale(locale: Locale | undefined): Intl.Locale {
  const given = locale ?? new Intl.DateTimeFormat().resolvedOptions().locale;
  return typeof given === 'string' ? new Intl.Locale(given.replaceAll('_', '-')) : given;
}
