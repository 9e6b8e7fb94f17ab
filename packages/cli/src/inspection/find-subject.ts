import { classType, didYouMean, supertypesOf } from '@vernal/core';
import { UsageError } from '../commands/command.js';
import type { Inspection } from './inspect-application.js';
import type { Bean } from './model.js';

/** What `BEAN[.METHOD]` names. A bean's own name may have dots, so the whole text is tried first. */
export function findSubject(inspection: Inspection, text: string): { bean: Bean; method?: string } {
  const { beans } = inspection.application;
  const named = (name: string): Bean | undefined =>
    beans.find((bean) => bean.name === name || bean.aliases.includes(name));
  const whole = named(text.replace(/^&/, ''));
  if (whole) return { bean: whole };

  const [, name = text, method] = /^(.+)\.([^.]+?)(\(\))?$/.exec(text) ?? [];
  const bean = named(name);
  if (!bean || method === undefined) {
    const names = beans.flatMap((each) => [each.name, ...each.aliases]);
    const ofType = beans.filter(({ type }) => type === name).map((each) => `'${each.name}'`);
    const mend =
      ofType.length > 0 ? ` Of that type: ${ofType.join(', ')}.` : didYouMean(text, names) || didYouMean(name, names);
    throw new UsageError(`No bean is named '${name}'.${mend || ' It may be abstract, or need a --profile.'}`);
  }
  const methods = methodNamesOf(inspection, bean);
  if (methods === undefined || methods.includes(method)) return { bean, method };
  throw new UsageError(
    `The bean '${bean.name}' has no method '${method}'.${didYouMean(method, methods) || ` It has: ${methods.join(', ') || 'none'}.`}`,
  );
}

/** Undefined where its type is not known. */
function methodNamesOf({ beans }: Inspection, bean: Bean): string[] | undefined {
  const { beanClass, type: declared, proxy } = beans.find(({ record }) => record.name === bean.name)!;
  const type = beanClass ? classType(beanClass) : declared;
  if (type?.kind !== 'reference') return undefined;
  const methods = [type, ...(proxy?.interfaces ?? [])]
    .flatMap(supertypesOf)
    .flatMap(({ declaration }) => declaration.methods);
  return [
    ...new Set([...methods.filter((each) => !each.static).map(({ name }) => name), ...(proxy?.methods.keys() ?? [])]),
  ];
}
