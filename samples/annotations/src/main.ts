import { AnnotationConfigApplicationContext } from '@vernal/core';
import { AppConfig } from './app-config.js';
import { AccessDenied } from './security/permission-aspect.js';
import { Session, type User } from './security/session.js';
import { Checkout } from './shop/checkout.js';

await using context = await AnnotationConfigApplicationContext.create(AppConfig);
const checkout = context.getBean(Checkout);
const session = context.getBean(Session);

const alice: User = { name: 'alice', role: 'customer' };
const clerk: User = { name: 'carl', role: 'clerk' };
const manager: User = { name: 'mia', role: 'manager' };

const small = await session.runAs(alice, () => checkout.buy('alice', 40));
const large = await session.runAs(alice, () => checkout.buy('alice', 120));

await attempt(alice, () => checkout.buy('bob', 10));
await attempt(clerk, () => checkout.refund(small));
await attempt(clerk, () => checkout.refund(large));
await attempt(manager, () => checkout.refund(large));

async function attempt(user: User, work: () => Promise<unknown>): Promise<void> {
  try {
    await session.runAs(user, work);
  } catch (error) {
    if (!(error instanceof AccessDenied)) throw error;
    console.log(`Denied: ${error.message}`);
  }
}
