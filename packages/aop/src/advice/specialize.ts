// All of this package's code generation.
//
// V8 keeps one record of the types and callees seen by each function *in the source*, however many closures are made
// from it. Closures that serve every advised method therefore see everything, and nothing is inlined. A fresh copy of
// the source has its own record, so V8 flattens a whole chain into its caller and allocates no join point at all.
//
// The only text compiled is that of our own functions. Names, advice and targets reach them as values.

let copies = 0;
let available = true;

/**
 * Calls a private copy of `factory`, or `factory` itself where code generation is forbidden: the same code either way.
 * A factory must use nothing but its parameters and JavaScript's globals, and have no effect but its result.
 */
export function specialize<Inputs extends unknown[], Result>(
  factory: (...inputs: Inputs) => Result,
  ...inputs: Inputs
): Result {
  if (available) {
    try {
      // The number keeps V8 from recognising the text and sharing the record after all.
      const copy = new Function(`'use strict'; return ${factory.toString()} // ${copies++}`)() as typeof factory;
      return copy(...inputs);
    } catch {
      // Forbidden, or a bundler or coverage tool has made the factory depend on helpers outside it.
      available = false;
    }
  }
  return factory(...inputs);
}
