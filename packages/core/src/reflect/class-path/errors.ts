import { VernalError } from '../../support/errors.js';

/** Nothing on the class path has the name, or its module cannot be loaded. */
export class ClassNotFoundException extends VernalError {
  override name = 'ClassNotFoundException';

  constructor(
    readonly className: string,
    problem: string,
    options?: ErrorOptions,
  ) {
    super(`Cannot load '${className}': ${problem}`, options);
  }
}
