import { type Advise, Calculator, counts } from './calculator.js';

// A class for each wrapper, as five concerns would have: V8 inlines these best.

class Only {
  constructor(private readonly inner: Pick<Calculator, 'oneAround'>) {}
  oneAround(a: number, b: number): number {
    counts.advice++;
    return this.inner.oneAround(a, b);
  }
}

class First {
  constructor(private readonly inner: Pick<Calculator, 'fiveArounds'>) {}
  fiveArounds(a: number, b: number): number {
    counts.advice++;
    return this.inner.fiveArounds(a, b);
  }
}

class Second {
  constructor(private readonly inner: Pick<Calculator, 'fiveArounds'>) {}
  fiveArounds(a: number, b: number): number {
    counts.advice++;
    return this.inner.fiveArounds(a, b);
  }
}

class Third {
  constructor(private readonly inner: Pick<Calculator, 'fiveArounds'>) {}
  fiveArounds(a: number, b: number): number {
    counts.advice++;
    return this.inner.fiveArounds(a, b);
  }
}

class Fourth {
  constructor(private readonly inner: Pick<Calculator, 'fiveArounds'>) {}
  fiveArounds(a: number, b: number): number {
    counts.advice++;
    return this.inner.fiveArounds(a, b);
  }
}

class Fifth {
  constructor(private readonly inner: Pick<Calculator, 'fiveArounds'>) {}
  fiveArounds(a: number, b: number): number {
    counts.advice++;
    return this.inner.fiveArounds(a, b);
  }
}

class AfterReturning {
  constructor(private readonly inner: Calculator) {}
  async afterReturning(a: number, b: number): Promise<number> {
    const result = await this.inner.afterReturning(a, b);
    counts.advice++;
    return result;
  }
}

export const advise: Advise = (method) => {
  const calculator = new Calculator();
  if (method === 'oneAround') return new Only(calculator);
  if (method === 'fiveArounds') return new First(new Second(new Third(new Fourth(new Fifth(calculator)))));
  return method === 'afterReturning' ? new AfterReturning(calculator) : calculator;
};
