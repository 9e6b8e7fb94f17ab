import { AsyncLocalStorage } from 'node:async_hooks';
import { Component } from '@vernal/core';

export interface User {
  name: string;
  role: 'customer' | 'clerk' | 'manager';
}

@Component()
export class Session {
  readonly #user = new AsyncLocalStorage<User>();

  get user(): User | undefined {
    return this.#user.getStore();
  }

  runAs<T>(user: User, work: () => T): T {
    return this.#user.run(user, work);
  }
}
