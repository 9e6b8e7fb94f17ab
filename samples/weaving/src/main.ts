import { ClassPathXmlApplicationContext } from '@vernal/core';
import { Timing } from './monitoring/timing.js';
import { Basket } from './shop/basket.js';
import { Checkout } from './shop/checkout.js';

const context = await ClassPathXmlApplicationContext.create('application.xml');
const { timings } = context.getBean(Timing);

const paid = await context.getBean(Checkout).pay(new Basket().add(30).add(12));
console.log(`Paid ${paid}`);
for (const { method, milliseconds } of timings.splice(0)) console.log(`${method}: ${milliseconds.toFixed(1)} ms`);

await context.close();
new Basket().add(1);
console.log(`Timed after close: ${timings.length}`);
