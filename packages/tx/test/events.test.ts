import {
  AnnotationConfigApplicationContext,
  type ApplicationEventPublisher,
  Bean,
  Component,
  Configuration,
} from '@vernal/core';
import {
  EnableTransactionManagement,
  type PlatformTransactionManager,
  Transactional,
  TransactionalEventListener,
  TransactionPhase,
  TransactionSynchronizationManager,
} from '@vernal/tx';
import { expect } from 'chai';
import { failureOf } from './fixtures/databases.js';
import { RecordingManager } from './fixtures/recording-manager.js';

class Placed {
  constructor(readonly id: string) {}
}

let manager: RecordingManager;

@Configuration()
@EnableTransactionManagement()
class Config {
  @Bean()
  transactionManager(): PlatformTransactionManager {
    return manager;
  }
}

@Component()
class Orders {
  constructor(private readonly events: ApplicationEventPublisher) {}

  @Transactional()
  async place(id: string): Promise<void> {
    await this.events.publishEvent(new Placed(id));
    manager.events.push('published');
    if (id === 'bad') throw new Error('refused');
  }
}

@Component()
class Listeners {
  @TransactionalEventListener()
  async committed({ id }: Placed): Promise<void> {
    if (id === 'late') throw new Error('too late');
    manager.events.push(`committed ${TransactionSynchronizationManager.isActualTransactionActive()}`);
  }

  @TransactionalEventListener({ phase: TransactionPhase.BEFORE_COMMIT })
  checking({ id }: Placed): void {
    if (id === 'vetoed') throw new Error('veto');
    manager.events.push(`checking ${TransactionSynchronizationManager.isActualTransactionActive()}`);
  }

  @TransactionalEventListener({ value: Placed, phase: 'AFTER_ROLLBACK' })
  undone(): void {
    manager.events.push('undone');
  }

  @TransactionalEventListener({ phase: 'AFTER_COMPLETION', condition: "#event.id != 'good'", fallbackExecution: true })
  ended(event: Placed): void {
    manager.events.push(`ended ${event.id}`);
  }
}

describe('@TransactionalEventListener', () => {
  let context: AnnotationConfigApplicationContext;
  let warnings: unknown[];
  const place = (id: string): Promise<void> => context.getBean(Orders).place(id);

  beforeEach(async () => {
    [manager, warnings] = [new RecordingManager(), []];
    const logger = { warn: (_: string, error?: unknown) => void warnings.push(error) };
    context = await AnnotationConfigApplicationContext.create([Config, Orders, Listeners], { logger });
  });
  afterEach(() => context.close());

  it('hears before the commit inside the transaction, and after it outside', async () => {
    await place('good');
    expect(manager.events).to.eql(['begin', 'published', 'checking true', 'commit', 'release', 'committed false']);
  });

  it('hears of a rollback only in the phases that ask for one', async () => {
    await failureOf(place('bad'));
    expect(manager.events).to.eql(['begin', 'published', 'rollback', 'release', 'undone', 'ended bad']);
  });

  it('rolls back for an error before the commit, and logs one after it', async () => {
    expect(String(await failureOf(place('vetoed')))).to.include('veto');
    expect(manager.events).to.include('rollback');
    await place('late');
    expect(warnings.map(String)).to.eql(['Error: too late']);
    expect(manager.events.at(-1)).to.equal('ended late');
  });

  it('hears outside a transaction only with fallbackExecution', async () => {
    await context.publishEvent(new Placed('loose'));
    expect(manager.events).to.eql(['ended loose']);
  });

  it('refuses a phase or an attribute that does not exist', () => {
    expect(() => TransactionalEventListener({ phase: 'AFTER_COMIT' as never })(Orders.prototype, 'place')).to.throw(
      "Did you mean 'AFTER_COMMIT'?",
    );
    expect(() => TransactionalEventListener({ fallback: true } as never)).to.throw("has no attribute 'fallback'");
  });
});
