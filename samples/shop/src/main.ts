import { AnnotationConfigApplicationContext } from '@vernal/core';
import { WebServer } from '@vernal/web';
import { AppConfig } from './app-config.js';

const context = await AnnotationConfigApplicationContext.create(AppConfig);

// Under npm a signal can come twice, directly and passed on. Closing twice is safe, and the exit code stays 0.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => void context.close());

console.log(`Listening on ${context.getBean(WebServer).url}`);
