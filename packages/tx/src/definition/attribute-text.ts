import { didYouMean, IllegalArgumentException } from '@vernal/core';
import type { Isolation, Propagation, TransactionOptions } from './transaction-definition.js';

const FORMS = ['PROPAGATION_…', 'ISOLATION_…', 'readOnly', 'timeout_…', '-RollbackError', '+CommitError'];

/** Reads Spring's short form: `PROPAGATION_REQUIRED,ISOLATION_SERIALIZABLE,readOnly,timeout_5,-Fatal,+Harmless`. */
export function parseAttributeText(text: string): TransactionOptions {
  const rules = { rollbackFor: [] as string[], noRollbackFor: [] as string[] };
  let options: TransactionOptions = rules;
  for (const word of text.split(',').map((each) => each.trim())) {
    const [, prefix, rest = ''] = /^(PROPAGATION_|ISOLATION_|timeout_|[-+])(.*)$/s.exec(word) ?? [];
    if (prefix === 'PROPAGATION_') options = { ...options, propagation: rest as Propagation };
    else if (prefix === 'ISOLATION_') options = { ...options, isolation: rest as Isolation };
    else if (prefix === 'timeout_') options = { ...options, timeout: Number(rest) };
    else if (prefix !== undefined) rules[prefix === '-' ? 'rollbackFor' : 'noRollbackFor'].push(rest);
    else if (word === 'readOnly') options = { ...options, readOnly: true };
    else if (word !== '') {
      const hint = didYouMean(word, ['readOnly']) || ` Use: ${FORMS.join(', ')}.`;
      throw new IllegalArgumentException(`'${word}' in '${text.trim()}' is not a transaction attribute.${hint}`);
    }
  }
  return options;
}
