import { type Annotation, type Class, Controller, createAnnotation, findAnnotation } from '@vernal/core';
import type { OneOrMany } from './one-or-many.js';

/** A component whose methods handle requests. What they return is the response's body. */
export const RestController = createAnnotation<{ value?: string }, 'value'>('RestController', {
  main: 'value',
  targets: ['class'],
  composes: ({ value }) => [Controller(value)],
});

/** The HTTP methods that a handler can be mapped to. */
export const RequestMethod = {
  GET: 'GET',
  HEAD: 'HEAD',
  POST: 'POST',
  PUT: 'PUT',
  PATCH: 'PATCH',
  DELETE: 'DELETE',
  OPTIONS: 'OPTIONS',
} as const;
export type RequestMethod = keyof typeof RequestMethod;

export const REQUEST_METHODS: readonly string[] = Object.keys(RequestMethod);

/** What `@GetMapping` and its family take. */
export interface MappingAttributes {
  /** Such as `/orders/{id}` or `/orders/:id`. It may hold `${...}` placeholders. */
  path?: OneOrMany<string>;
  /** The media types that the request's body may have. */
  consumes?: OneOrMany<string>;
  /** The media types of the response, of which the client must accept one. */
  produces?: OneOrMany<string>;
  /** Conditions on the query: `name`, `!name`, `name=value` or `name!=value`. */
  params?: OneOrMany<string>;
  /** Conditions on the headers, written as `params` are. */
  headers?: OneOrMany<string>;
}

const MAPPING_ATTRIBUTES = ['path', 'consumes', 'produces', 'params', 'headers'] as const;

/** What `@RequestMapping` takes. */
export interface RequestMappingAttributes extends MappingAttributes {
  /** By default, all but `OPTIONS`. */
  method?: OneOrMany<RequestMethod>;
}

/** Maps requests to a method. On a class, gives what all its mappings start from. */
export const RequestMapping = createAnnotation<RequestMappingAttributes, 'path'>('RequestMapping', {
  main: 'path',
  attributeNames: [...MAPPING_ATTRIBUTES, 'method'],
  targets: ['class', 'method'],
});

/** Maps `GET` requests, and `HEAD` requests with them. */
export const GetMapping = mappingFor('GetMapping', 'GET');
/** Maps `POST` requests. */
export const PostMapping = mappingFor('PostMapping', 'POST');
/** Maps `PUT` requests. */
export const PutMapping = mappingFor('PutMapping', 'PUT');
/** Maps `PATCH` requests. */
export const PatchMapping = mappingFor('PatchMapping', 'PATCH');
/** Maps `DELETE` requests. */
export const DeleteMapping = mappingFor('DeleteMapping', 'DELETE');

/** On a method, the status of its responses. On an error class, the status and `detail` that it ends a request with. */
export const ResponseStatus = createAnnotation<{ code: number; reason?: string }, 'code'>('ResponseStatus', {
  main: 'code',
  attributeNames: ['code', 'reason'],
  targets: ['class', 'method'],
});

export function isController(c: Class): boolean {
  return findAnnotation(Controller, c) !== undefined;
}

function mappingFor(name: string, method: RequestMethod): Annotation<MappingAttributes, MappingAttributes['path']> {
  return createAnnotation<MappingAttributes, 'path'>(name, {
    main: 'path',
    attributeNames: MAPPING_ATTRIBUTES,
    targets: ['method'],
    composes: (attributes) => [RequestMapping({ ...attributes, method })],
  });
}
