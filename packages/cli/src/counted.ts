// Apart from terminal.ts, since the page of `vernal graph` uses it in a browser.
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`;
}
