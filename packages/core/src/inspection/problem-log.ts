import path from 'node:path';
import { BeanCreationException, BeansException } from '../beans/errors.js';
import { isFile } from '../reflect/modules/files.js';
import { messageOf } from '../support/errors.js';
import { formatLocation, type SourceLocation } from '../support/source-location.js';
import { BeanDefinitionParsingException } from '../xml/problems.js';
import type { Problem } from './findings.js';

/** The code of a problem is that of the deepest of these among its causes. */
const CODES: ReadonlyMap<string, string> = new Map([
  ['BeanDefinitionParsingException', 'xml'],
  ['XmlBeanDefinitionStoreException', 'xml'],
  ['PlaceholderResolutionException', 'placeholder'],
  ['CannotLoadBeanClassException', 'missing-class'],
  ['ClassNotFoundException', 'missing-class'],
  ['NoSuchBeanDefinitionException', 'missing-bean'],
  ['NoUniqueBeanDefinitionException', 'ambiguous'],
  ['NotWritablePropertyException', 'missing-property'],
  ['InvalidPropertyException', 'missing-property'],
  ['TypeMismatchException', 'conversion'],
  ['ConversionNotSupportedException', 'conversion'],
  ['BeanNotOfRequiredTypeException', 'wrong-type'],
  ['BeanIsNotAFactoryException', 'wrong-type'],
  ['BeanExpressionException', 'expression'],
  ['SpelParseException', 'expression'],
  ['BeanCurrentlyInCreationException', 'ring'],
  ['PointcutException', 'pointcut'],
  ['PointcutSyntaxException', 'pointcut'],
  ['MissingTypeException', 'pointcut'],
]);

export function causesOf(error: unknown): Error[] {
  const chain: Error[] = [];
  for (let each = error; each instanceof Error && !chain.includes(each); each = each.cause) chain.push(each);
  return chain;
}

export function codeOf(error: unknown, otherwise = 'definition'): string {
  return (
    causesOf(error)
      .flatMap(({ name }) => CODES.get(name) ?? [])
      .at(-1) ?? otherwise
  );
}

/** The problems that a failure of start-up stands for, each without the beans that it only passed through. */
export function problemsOf(error: unknown, otherwise?: string): Problem[] {
  const chain = causesOf(error);
  const parsing = chain.find((each) => each instanceof BeanDefinitionParsingException);
  if (parsing) return parsing.problems.map((problem) => ({ severity: 'error', code: 'xml', ...problem }));
  const several = chain.find((each) => each instanceof AggregateError);
  if (several) return several.errors.flatMap((each) => problemsOf(each, otherwise));

  const origin = chain.findLast((each) => each instanceof BeanCreationException);
  const inner = origin ? chain.slice(chain.indexOf(origin)) : chain;
  const text = messageOf(origin ?? error);
  const message = text.replace(/^Cannot create bean '(\(inner bean\)|org\.springframework\.).*?, at .*?: /, '');
  const stated = inner.findLast((each) => each instanceof BeansException && each.location !== undefined) as
    | BeansException
    | undefined;
  const location = (message === text ? stated?.location : undefined) ?? locationIn(message) ?? stated?.location;
  return [{ severity: 'error', code: codeOf(error, otherwise), message, bean: origin?.beanName, location }];
}

/** The first `file:line` that a message names. Warnings, and errors outside the container, have their place only there. */
export function locationIn(message: string): SourceLocation | undefined {
  for (const [, name, line] of message.matchAll(/(?:^|\()([^()\n]+?):(\d+)(?=[):])/g)) {
    const file = path.resolve(name!);
    if (isFile(file)) return { file, line: Number(line) };
  }
  return undefined;
}

/** The problems found so far, each once. */
export class ProblemLog {
  readonly #problems = new Map<string, Problem>();
  /** What the beans' own problems say, without their subjects. */
  readonly #causes = new Set<string>();
  readonly #faultyBeans = new Set<string | undefined>();

  get all(): Problem[] {
    return [...this.#problems.values()];
  }

  /** Beans that inherit one line from their parent have one problem between them. */
  add(problem: Problem, cause: string = problem.message): void {
    const { location, severity, bean } = problem;
    const place = location && formatLocation(location);
    // The place is shown beside the message.
    const message = place ? problem.message.replace(` (${place})`, '').replace(`${place}: `, '') : problem.message;
    const key = `${place ?? bean} ${cause}`;
    if (!this.#problems.has(key)) this.#problems.set(key, { ...problem, message });
    if (severity !== 'error') return;
    this.#causes.add(cause);
    this.#faultyBeans.add(bean);
  }

  blames(bean: string): boolean {
    return this.#faultyBeans.has(bean);
  }

  /** Whether a failure of start-up says only what is known already. */
  explains({ bean, message }: Problem): boolean {
    return (
      (bean !== undefined && this.#faultyBeans.has(bean)) || [...this.#causes].some((cause) => message.includes(cause))
    );
  }
}
