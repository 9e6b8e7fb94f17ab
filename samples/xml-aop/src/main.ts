import { ClassPathXmlApplicationContext } from '@vernal/core';
import type { OrderService } from './shop/service/orders.js';

await using context = await ClassPathXmlApplicationContext.create('application.xml');
const orders = context.getBean<OrderService>('orderService');

console.log('\nAn order for the last of the tea:');
orders.place('tea', 2);

console.log('\nAn order for more:');
try {
  orders.place('tea', 1);
} catch (error) {
  console.log(`refused: ${(error as Error).message}\n`);
}
