export { EnableWebMvc } from './config/enable-web-mvc.js';
export { MvcNamespaceHandler } from './config/mvc-namespace-handler.js';
export type { WebMvcOptions } from './config/web-infrastructure.js';
export { ControllerAdvice, ExceptionHandler, RestControllerAdvice } from './controller/advice-annotations.js';
export {
  CookieValue,
  PathVariable,
  RequestBody,
  RequestHeader,
  RequestParam,
} from './controller/binding-annotations.js';
export { HandlerMethod } from './controller/handler-method.js';
export {
  DeleteMapping,
  GetMapping,
  PatchMapping,
  PostMapping,
  PutMapping,
  RequestMapping,
  RequestMethod,
  ResponseStatus,
  RestController,
} from './controller/mapping-annotations.js';
export { RequestMappingHandlerAdapter } from './controller/request-mapping-handler-adapter.js';
export { RequestMappingHandlerMapping } from './controller/request-mapping-handler-mapping.js';
export { DispatcherServlet } from './dispatch/dispatcher-servlet.js';
export {
  HandlerInterceptor,
  type InterceptorRegistry,
  MappedInterceptor,
  WebMvcConfigurer,
} from './dispatch/interceptors.js';
export { HandlerAdapter, HandlerExceptionResolver, HandlerMapping } from './dispatch/strategies.js';
export { WebServer } from './dispatch/web-server.js';
export {
  ContentTooLargeException,
  HttpMediaTypeNotAcceptableException,
  HttpMediaTypeNotSupportedException,
  HttpMessageNotReadableException,
  HttpRequestMethodNotSupportedException,
  MethodArgumentTypeMismatchException,
  MissingRequestValueException,
  NoHandlerFoundException,
  ResponseStatusException,
} from './http/errors.js';
export { ServerWebExchange } from './http/exchange.js';
export { HttpStatus } from './http/http-status.js';
export { ProblemDetail } from './http/problem-detail.js';
export { type BodyBuilder, type HttpHeaders, ResponseEntity } from './http/response-entity.js';
export { RequestScope, ScopeNotActiveException } from './scope/request-scope.js';
