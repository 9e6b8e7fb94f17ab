import assert from 'node:assert/strict';
import { type Advise, type Calculator, counts, type Method } from '../advice/calculator.js';
import { finish, readJob } from './job.js';
import { timeEach } from './timing.js';

const ADVICE_COUNT: Record<Method, number> = { unadvised: 0, oneAround: 1, fiveArounds: 5, afterReturning: 1 };

/** Each call takes the result of the one before, so none can be optimised away. */
const LOOPS: Record<Method, (calculator: Calculator, calls: number) => number | Promise<number>> = {
  unadvised(calculator, calls) {
    let sum = 0;
    for (let call = 0; call < calls; call++) sum = calculator.unadvised(sum, call);
    return sum;
  },
  oneAround(calculator, calls) {
    let sum = 0;
    for (let call = 0; call < calls; call++) sum = calculator.oneAround(sum, call);
    return sum;
  },
  fiveArounds(calculator, calls) {
    let sum = 0;
    for (let call = 0; call < calls; call++) sum = calculator.fiveArounds(sum, call);
    return sum;
  },
  async afterReturning(calculator, calls) {
    let sum = 0;
    for (let call = 0; call < calls; call++) sum = await calculator.afterReturning(sum, call);
    return sum;
  },
};

const { library, method } = readJob<'call'>();
const { advise } = (await import(`../advice/${library}.js`)) as { advise: Advise };
const calculator = (await advise(method)) as Calculator;

const ns = await timeEach(async (calls) => {
  counts.advice = counts.target = 0;
  assert.equal(await LOOPS[method](calculator, calls), ((calls * (calls - 1)) / 2) | 0);
  assert.equal(counts.target, calls);
  assert.equal(counts.advice, calls * ADVICE_COUNT[method]);
});
finish({ ns });
