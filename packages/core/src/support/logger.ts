/** Takes what cannot be thrown: warnings, and failures during shutdown. `console` and most loggers fit. */
export interface Logger {
  warn(message: string, error?: unknown): void;
}

export const consoleLogger: Logger = {
  warn: (message, error) => console.warn(`[vernal] ${message}`, ...(error === undefined ? [] : [error])),
};
