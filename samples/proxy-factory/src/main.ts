import {
  AopUtils,
  DefaultPointcutAdvisor,
  HotSwappableTargetSource,
  NameMatchMethodPointcut,
  ProxyFactory,
} from '@vernal/aop';
import { Cache, OutageLog, Retry } from './advice.js';
import { BankRates, FixedRates, type Rates } from './rates.js';

const fetches = new NameMatchMethodPointcut('fetch*');
const caching = new DefaultPointcutAdvisor(fetches, new Cache());
const target = new HotSwappableTargetSource<Rates>(new BankRates());

const factory = new ProxyFactory<Rates>();
factory.setTargetSource(target);
factory.addAdvisor(caching);
factory.addAdvisor(new DefaultPointcutAdvisor(fetches, new Retry(3)));
factory.addAdvice(new OutageLog());
const rates = factory.getProxy();

async function show(title: string): Promise<void> {
  console.log(title);
  console.log(`  USD is ${await rates.fetchRate('USD')}, says the ${rates.source()}`);
}

await show('A failed request is retried');
await show('The second answer comes from the cache');

AopUtils.getAdvised(rates).removeAdvisor(caching);
await show('The same proxy, without its cache');

target.swap(new FixedRates());
await show('The same proxy, with another target');
