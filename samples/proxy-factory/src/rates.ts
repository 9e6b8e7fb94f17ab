export interface Rates {
  fetchRate(currency: string): Promise<number>;
  source(): string;
}

export class Unavailable extends Error {}

/** A remote service whose first answer fails. */
export class BankRates implements Rates {
  #requests = 0;

  async fetchRate(currency: string): Promise<number> {
    console.log(`  bank: request ${++this.#requests} for ${currency}`);
    if (this.#requests === 1) throw new Unavailable('the bank timed out');
    return 1.25;
  }

  source(): string {
    return 'bank';
  }
}

export class FixedRates implements Rates {
  async fetchRate(): Promise<number> {
    return 1;
  }

  source(): string {
    return 'fixed table';
  }
}
