import { once } from 'node:events';
import { createServer, type Server, type ServerResponse } from 'node:http';
import { type AddressInfo, Server as NetServer, type Socket } from 'node:net';
import {
  type BeanFactory,
  type BeanFactoryAware,
  type BeanNameAware,
  type ConfigurableListableBeanFactory,
  declareInterfaces,
  DisposableBean,
  IllegalArgumentException,
  IllegalStateException,
  type InitializingBean,
  SmartLifecycle,
} from '@vernal/core';
import { whenClosed } from '../http/exchange.js';
import { messageOf } from '../http/thrown.js';
import { DispatcherServlet, WEB_PHASE } from './dispatcher-servlet.js';
import { checkNames, resolveSetting } from './settings.js';

/** Where a `WebServer` listens. Text may hold `${...}` placeholders. */
export interface WebServerOptions {
  /** 8080 by default; 0 takes any free port. */
  port?: number | string;
  /** `127.0.0.1` by default, so that only this machine can connect. `0.0.0.0` or `::` is every interface. */
  host?: string;
}

/** Serves its context's `DispatcherServlet` over HTTP, and lets running requests finish when the context closes. */
export class WebServer implements BeanNameAware, BeanFactoryAware, InitializingBean, SmartLifecycle, DisposableBean {
  static {
    declareInterfaces(this, SmartLifecycle, DisposableBean);
  }

  /** Node's own server, for settings such as `keepAliveTimeout` and events such as `upgrade`. */
  readonly server: Server = createServer();
  readonly #options: WebServerOptions;
  /** Each open connection, with the response to its latest request. */
  readonly #connections = new Map<Socket, ServerResponse | undefined>();
  #name!: string;
  #factory!: ConfigurableListableBeanFactory;
  #address!: { port: number; host: string };

  constructor(options: WebServerOptions = {}) {
    checkNames('WebServer', options, ['port', 'host']);
    this.#options = options;
    this.server.on('connection', (socket) => {
      this.#connections.set(socket, undefined);
      socket.on('close', () => this.#connections.delete(socket));
    });
  }

  /** The port that it listens on. */
  get port(): number {
    return this.#listeningAt().port;
  }

  /** Such as `http://127.0.0.1:8080`. */
  get url(): string {
    const { address, port } = this.#listeningAt();
    return `http://${address.includes(':') ? `[${address}]` : address}:${port}`;
  }

  setBeanName(name: string): void {
    this.#name = name;
  }

  setBeanFactory(beanFactory: BeanFactory): void {
    this.#factory = beanFactory as ConfigurableListableBeanFactory;
  }

  async afterPropertiesSet(): Promise<void> {
    const factory = this.#factory;
    const port = resolveSetting(this.#options.port ?? 8080, factory);
    if (!/^\d+$/.test(port) || Number(port) > 65_535)
      throw new IllegalArgumentException(`The port must be a whole number from 0 to 65535, not '${port}'.`);
    // Node takes an empty host for every interface.
    this.#address = { port: Number(port), host: resolveSetting(this.#options.host ?? '', factory) || '127.0.0.1' };

    const dispatcher = await factory.getBeanAsync(DispatcherServlet);
    for (const name of factory.getBeanNamesForType(DispatcherServlet)) factory.registerDependentBean(name, this.#name);
    this.server.on('error', (error) => {
      if (this.isRunning()) factory.logger.warn(`The server could not take a connection: ${error.message}`, error);
    });
    this.server.on('request', (request, response) => {
      // Pipelined behind the last response of a connection that is closing, so it could not be answered.
      if (!this.server.listening) return;
      this.#connections.set(request.socket, response);
      dispatcher.service(request, response);
    });
  }

  async start(): Promise<void> {
    const { host, port } = this.#address;
    try {
      await once(this.server.listen(port, host), 'listening');
    } catch (cause) {
      const isTaken = (cause as NodeJS.ErrnoException).code === 'EADDRINUSE';
      const reason = isTaken ? 'the port is in use. Stop what is using it, or choose another' : messageOf(cause);
      throw new IllegalStateException(`Cannot listen on ${host}:${port}: ${reason}.`, { cause });
    }
  }

  /** Takes no more connections, and closes each open one as soon as it has no response under way. */
  async stop(): Promise<void> {
    // The HTTP server's own `close` would also cut a response that has been ended, but is still being sent.
    const closed = new Promise((resolve) => NetServer.prototype.close.call(this.server, resolve));
    for (const [socket, response] of this.#connections) {
      if (response === undefined) socket.destroy();
      else {
        response.shouldKeepAlive = false;
        whenClosed(response, () => socket.destroySoon());
      }
    }
    await closed;
    // Stops its timer for slow requests.
    this.server.close();
  }

  /** Cuts the connections that have outlasted `timeoutPerShutdownPhase`. */
  destroy(): void {
    for (const socket of this.#connections.keys()) socket.destroy();
  }

  isRunning(): boolean {
    return this.server.listening;
  }

  getPhase(): number {
    return WEB_PHASE;
  }

  #listeningAt(): AddressInfo {
    const address = this.server.address() as AddressInfo | null;
    if (address === null) throw new IllegalStateException('The server is not running.');
    return address;
  }
}
