export interface Item {
  id: number;
  name: string;
  tags: string[];
}

/** What `GET /items/:id` answers. */
export const itemOf = (id: number): Item => ({ id, name: `Item ${id}`, tags: ['new', 'in stock'] });

/** Tells the process that started this one where it listens, and ends with it. */
export function announce(port: number): void {
  process.on('disconnect', () => process.exit());
  process.send!(port);
}
