import { BeanDefinitionStoreException } from '../beans/errors.js';
import { formatLocation, type SourceLocation } from '../support/source-location.js';

const LONGEST_MESSAGE = 4000;

/** One mistake in a configuration file. */
export interface ParsingProblem {
  readonly location: SourceLocation;
  readonly message: string;
}

/** A configuration file has mistakes. `problems` lists all that were found. */
export class BeanDefinitionParsingException extends BeanDefinitionStoreException {
  override name = 'BeanDefinitionParsingException';

  constructor(
    readonly problems: readonly ParsingProblem[],
    options?: ErrorOptions,
  ) {
    super(
      problems.map(({ location, message }) => `${formatLocation(location)}: ${shorten(message)}`).join('\n'),
      options,
    );
  }
}

/** A file is not well-formed XML, or has what Spring's schemas do not allow. */
export class XmlBeanDefinitionStoreException extends BeanDefinitionParsingException {
  override name = 'XmlBeanDefinitionStoreException';
}

export function failAt(location: SourceLocation, message: string, options?: ErrorOptions): never {
  throw new BeanDefinitionParsingException([{ location, message }], options);
}

export function failAsInvalid(location: SourceLocation, message: string): never {
  throw new XmlBeanDefinitionStoreException([{ location, message }]);
}

/** A message quotes names, and a damaged file can have one as long as itself. */
function shorten(message: string): string {
  const half = LONGEST_MESSAGE / 2;
  return message.length > LONGEST_MESSAGE ? `${message.slice(0, half)}...${message.slice(-half)}` : message;
}
