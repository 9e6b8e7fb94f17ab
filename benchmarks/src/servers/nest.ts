import type { AddressInfo } from 'node:net';
import { Controller, Get, Module, Param } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import type { NestExpressApplication } from '@nestjs/platform-express';
import { announce, type Item, itemOf } from './item.js';

@Controller()
class ItemController {
  @Get('/items/:id')
  get(@Param('id') id: string): Item {
    return itemOf(Number(id));
  }
}

@Module({ controllers: [ItemController] })
class AppModule {}

// Without the work that the other servers do not do either.
const app = await NestFactory.create<NestExpressApplication>(AppModule, { logger: false, bodyParser: false });
app.disable('etag').disable('x-powered-by');
const server = await app.listen(0, '127.0.0.1');
announce((server.address() as AddressInfo).port);
