/** Made with `new`, never by the container. */
export class Basket {
  readonly #prices: number[] = [];

  add(price: number): this {
    this.#prices.push(price);
    return this;
  }

  total(): number {
    return this.#prices.reduce((sum, price) => sum + price, 0);
  }
}
