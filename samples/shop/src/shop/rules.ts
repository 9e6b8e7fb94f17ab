/** The largest value of an `integer` column. */
const LARGEST_QUANTITY = 2 ** 31 - 1;
const LONGEST_SKU = 200;

/** A value of the right type that the shop still cannot take. */
export class InvalidValueError extends Error {
  constructor(
    readonly field: string,
    rule: string,
  ) {
    super(`'${field}' must be ${rule}.`);
  }
}

export function checkQuantity(field: string, quantity: number, least: number): void {
  if (!Number.isInteger(quantity) || quantity < least || quantity > LARGEST_QUANTITY)
    throw new InvalidValueError(field, `a whole number from ${least} to ${LARGEST_QUANTITY}`);
}

export function checkSku(field: string, sku: string): void {
  if (sku === '' || sku.length > LONGEST_SKU || /[\p{Control}\p{Surrogate}]/u.test(sku))
    throw new InvalidValueError(field, `1 to ${LONGEST_SKU} printable characters`);
}
