// A BEGIN or COMMIT of the caller's own would pass a connection on with a transaction open, or split one in two.

import { IllegalTransactionStateException } from '../errors.js';
import type { DriverResult } from './driver.js';

const CONTROL = /^\s*(?:begin|start\s+transaction|commit|end|abort|rollback(?!\s+(?:work\s+|transaction\s+)?to\b))\b/i;

const ADVICE = 'Use @Transactional or a TransactionTemplate.';

/** For a statement that is about to be sent. */
export function refuseTransactionControl(sql: string): void {
  const [command] = CONTROL.exec(sql) ?? [];
  if (command !== undefined)
    throw new IllegalTransactionStateException(`Refused ${command.trim().toUpperCase()} as a statement. ${ADVICE}`);
}

/** For what only the answers show. Outside a transaction, a script may hold whole transactions of its own. */
export function checkAnswers(answers: readonly DriverResult[], inTransaction: boolean): void {
  const commands = answers.map(({ command = '' }) => command);
  if (inTransaction && commands.includes('COMMIT'))
    throw new IllegalTransactionStateException(`A COMMIT in the SQL ended the transaction around it early. ${ADVICE}`);
  const last = commands.findLast((each) => ['BEGIN', 'START', 'COMMIT', 'ROLLBACK'].includes(each));
  if (!inTransaction && (last === 'BEGIN' || last === 'START'))
    throw new IllegalTransactionStateException(`The SQL left a transaction open, which was rolled back. ${ADVICE}`);
}
