import { IncomingMessage, ServerResponse } from 'node:http';
import { type Class, declarationOf, runtimeClassOf, type Type, withoutNullish } from '@vernal/core';
import { ServerWebExchange } from '../http/exchange.js';

/** Gives one argument of a handler. */
export type ArgumentResolver = (exchange: ServerWebExchange) => unknown;

const BY_CLASS = new Map<Class | undefined, ArgumentResolver>([
  [IncomingMessage, ({ request }) => request],
  [ServerResponse, ({ response }) => response],
  [URLSearchParams, ({ query }) => query],
  [AbortSignal, ({ signal }) => signal],
]);

/** The resolver of a parameter whose type stands for a part of the exchange itself. */
export function contextArgument(declared: Type): ArgumentResolver | undefined {
  const type = withoutNullish(declared);
  if (type.kind !== 'reference') return undefined;
  if (type.declaration === declarationOf(ServerWebExchange)) return (exchange) => exchange;
  return BY_CLASS.get(runtimeClassOf(type.declaration));
}
