export type { BeanFacts } from './bean-facts.js';
export { DryRun, type PlannedBean } from './dry-run.js';
export type { Cycle, Injection, Problem } from './findings.js';
export { callsOnThis } from './calls-on-this.js';
