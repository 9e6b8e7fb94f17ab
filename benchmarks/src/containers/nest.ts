import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { classesOf, type Service } from '../apps/app.js';
import type { Start } from './container.js';

export const start: Start = async (app, use) => {
  const classes = await classesOf(app);
  const names =
    use === 'name' ? Object.entries(classes).map(([provide, useExisting]) => ({ provide, useExisting })) : [];

  @Module({ providers: [...Object.values(classes), ...names] })
  class AppModule {}

  const context = await NestFactory.createApplicationContext(AppModule, { logger: false });
  return { get: (key) => context.get<Service>(key) };
};
