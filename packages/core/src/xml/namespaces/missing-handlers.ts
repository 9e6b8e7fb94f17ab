import { didYouMean } from '../../support/suggestion.js';
import { SPRING_SCHEMAS } from '../namespace-uris.js';

// The keys are what follows `SPRING_SCHEMAS`: a namespace, or `namespace#element`.

const PACKAGES = new Map([
  ['aop', '@vernal/aop'],
  ['context#load-time-weaver', '@vernal/aop'],
  ['tx', '@vernal/tx'],
  ['mvc', '@vernal/web'],
]);

const JAVA_ONLY = new Set([
  'jee',
  'lang',
  'jpa',
  'data/jpa',
  'jdbc',
  'jms',
  'oxm',
  'context#mbean-export',
  'context#mbean-server',
  'tx#jta-transaction-manager',
]);

const KNOWN_NAMESPACES = ['beans', 'p', 'c', 'util', 'context', 'aop', 'tx', 'mvc'];

const EXTENSION_POINT =
  'write a NamespaceHandler and announce it under "vernal.namespaces" in package.json (see docs/xml.md)';

/** Why one of Spring's own namespaces or elements has no handler, where that is known. */
export function knownReason(subject: string, key: string): string | undefined {
  const name = key.startsWith(SPRING_SCHEMAS) ? key.slice(SPRING_SCHEMAS.length) : '';
  const packageName = PACKAGES.get(name);
  if (packageName)
    return `${subject} needs the package ${packageName}. Install it, and list it in the "dependencies" of package.json.`;
  if (!JAVA_ONLY.has(name)) return undefined;
  return `${subject} is Java-only: it has no counterpart on Node.js. Define a plain <bean> instead, or ${EXTENSION_POINT}.`;
}

export function explainMissingHandler(subject: string, namespace: string): string {
  const advice = suggestNamespace(namespace) || ` Install the package that has one, or ${EXTENSION_POINT}.`;
  return (
    knownReason(subject, namespace) ?? `${subject} is in the namespace '${namespace}', which has no handler.${advice}`
  );
}

/** ` Did you mean '…'?`, for a near miss of one of Spring's namespaces: `https`, a last slash, a slip of the finger. */
export function suggestNamespace(namespace: string): string {
  const [, start = '', name = ''] = /^(.*\/)([^/]+)\/?$/.exec(namespace.slice(0, 200)) ?? [];
  if (start !== SPRING_SCHEMAS && !didYouMean(start, [SPRING_SCHEMAS])) return '';
  const known = KNOWN_NAMESPACES.find(
    (candidate) => candidate === name || (candidate.length > 2 && didYouMean(name, [candidate])),
  );
  return known === undefined ? '' : ` Did you mean '${SPRING_SCHEMAS}${known}'?`;
}
