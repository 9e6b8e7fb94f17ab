import { ControllerAdvice, ExceptionHandler, HttpStatus, ProblemDetail } from '@vernal/web';
import type { OutOfStockError } from '../orders/order-service.js';
import type { InvalidValueError } from '../rules.js';

@ControllerAdvice()
export class ErrorAdvice {
  @ExceptionHandler()
  outOfStock(error: OutOfStockError): ProblemDetail {
    return ProblemDetail.forStatusAndDetail(HttpStatus.CONFLICT, error.message).setProperty('sku', error.sku);
  }

  @ExceptionHandler()
  invalid(error: InvalidValueError): ProblemDetail {
    return ProblemDetail.forStatusAndDetail(HttpStatus.BAD_REQUEST, error.message).setProperty('field', error.field);
  }
}
