/** Every advice and wrapper counts here, and so does the method itself. */
export const counts = { advice: 0, target: 0 };

export class Calculator {
  unadvised(a: number, b: number): number {
    counts.target++;
    return (a + b) | 0;
  }

  oneAround(a: number, b: number): number {
    counts.target++;
    return (a + b) | 0;
  }

  fiveArounds(a: number, b: number): number {
    counts.target++;
    return (a + b) | 0;
  }

  async afterReturning(a: number, b: number): Promise<number> {
    counts.target++;
    return (a + b) | 0;
  }
}

export type Method = keyof Calculator;

/** Gives an object whose `method` runs through the advice that its name says. */
export type Advise = (method: Method) => Partial<Calculator> | Promise<Partial<Calculator>>;
