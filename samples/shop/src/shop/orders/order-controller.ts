import {
  GetMapping,
  HttpStatus,
  PostMapping,
  RequestMapping,
  ResponseEntity,
  ResponseStatusException,
  RestController,
} from '@vernal/web';
import { checkQuantity, checkSku, InvalidValueError } from '../rules.js';
import type { Order, OrderLine } from './order-repository.js';
import type { OrderService } from './order-service.js';

@RestController()
@RequestMapping('/orders')
export class OrderController {
  constructor(private readonly orders: OrderService) {}

  /** The body has been checked against its type by now. What is left are the shop's own rules. */
  @PostMapping()
  async place({ lines }: { lines: OrderLine[] }): Promise<ResponseEntity<Order>> {
    if (lines.length === 0) throw new InvalidValueError('lines', 'at least one line');
    for (const [index, { sku, quantity }] of lines.entries()) {
      checkSku(`lines[${index}].sku`, sku);
      checkQuantity(`lines[${index}].quantity`, quantity, 1);
    }
    const order = await this.orders.place(lines);
    return ResponseEntity.created(`/orders/${order.id}`).body(order);
  }

  @GetMapping('/:id')
  async get(id: number): Promise<Order> {
    const order = await this.orders.find(id);
    if (order === undefined) throw new ResponseStatusException(HttpStatus.NOT_FOUND, `There is no order ${id}.`);
    return order;
  }
}
