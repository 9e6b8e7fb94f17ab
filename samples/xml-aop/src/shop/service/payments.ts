export interface PaymentService {
  charge(amount: number): void;
}

export class CardPayments implements PaymentService {
  constructor(private readonly currency: string) {}

  async connect(): Promise<void> {
    console.log('payments: connected');
  }

  charge(amount: number): void {
    console.log(`payments: charged ${amount} ${this.currency}`);
  }

  disconnect(): void {
    console.log('payments: disconnected');
  }
}
