import {
  GetMapping,
  HttpStatus,
  PutMapping,
  RequestMapping,
  ResponseStatusException,
  RestController,
} from '@vernal/web';
import { checkQuantity, checkSku } from '../rules.js';
import type { Stock, StockRepository } from './stock-repository.js';

@RestController()
@RequestMapping('/stock/:sku')
export class StockController {
  constructor(private readonly stock: StockRepository) {}

  @GetMapping()
  async get(sku: string): Promise<Stock> {
    const found = await this.stock.find(sku);
    if (found === undefined) throw new ResponseStatusException(HttpStatus.NOT_FOUND, `The shop has no '${sku}'.`);
    return found;
  }

  @PutMapping()
  async put(sku: string, { quantity }: { quantity: number }): Promise<Stock> {
    checkSku('sku', sku);
    checkQuantity('quantity', quantity, 0);
    await this.stock.save({ sku, quantity });
    return { sku, quantity };
  }
}
