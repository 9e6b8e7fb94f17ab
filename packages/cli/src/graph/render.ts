import path from 'node:path';
import { didYouMean } from '@vernal/core';
import { UsageError } from '../commands/command.js';
import type { Application } from '../inspection/model.js';
import { summaryOf } from './appearance.js';
import { findBean, type Graph, graphOf, neighbourhood, type Node } from './graph.js';

const FORMATS = ['.html', '.svg', '.dot', '.mmd'] as const;
type Format = (typeof FORMATS)[number];

export interface Request {
  readonly format: Format;
  readonly title: string;
  readonly withInfrastructure?: boolean;
  /** Draw only this bean and its neighbours. */
  readonly bean?: string | undefined;
}

export interface Rendering {
  readonly text: string;
  readonly summary: string;
  readonly warning?: string | undefined;
}

export function formatOf(file: string): Format {
  const extension = path.extname(file).toLowerCase();
  const format = FORMATS.find((each) => each === extension);
  if (format) return format;
  throw new UsageError(`The name '${file}' gives no format. End it with one of ${FORMATS.join(', ')}.`);
}

export async function render(inspected: Application, request: Request): Promise<Rendering> {
  const { format, title, bean } = request;
  const application = withRelativePaths(inspected);
  const withInfrastructure =
    request.withInfrastructure || application.beans.some(({ name, role }) => name === bean && role !== 'application');
  const whole = graphOf(application, withInfrastructure);
  const centre = bean === undefined ? undefined : requireBean(whole, bean);
  const graph = centre ? neighbourhood(whole, centre) : whole;
  const summary = summaryOf(graph);
  switch (format) {
    case '.html': {
      const { toHtml } = await import('./formats/html.js');
      return { text: toHtml({ title, application, withInfrastructure, focus: centre?.id }), summary: summaryOf(whole) };
    }
    case '.svg':
      return { text: (await import('./formats/svg.js')).toSvg(graph, title), summary };
    case '.dot':
      return { text: (await import('./formats/dot.js')).toDot(graph), summary };
    case '.mmd': {
      const { mermaidWarning, toMermaid } = await import('./formats/mermaid.js');
      const text = toMermaid(graph);
      return { text, summary, warning: mermaidWarning(graph, text) };
    }
  }
}

function requireBean(graph: Graph, name: string): Node {
  const node = findBean(graph, name);
  if (node) return node;
  const names = graph.nodes.map((each) => each.name);
  throw new UsageError(`There is no bean '${name}'.${didYouMean(name, names)}`);
}

/** A drawing is passed around, and should be the same on every machine. */
function withRelativePaths(application: Application): Application {
  const here = process.cwd();
  const relative = (key: string, value: unknown): unknown => {
    if (typeof value !== 'string') return value;
    if (key === 'file') return path.relative(here, value).replaceAll(path.sep, '/');
    if (key !== 'message' || here === path.dirname(here)) return value;
    // Only where it is a whole path or the start of one: `/app` is no part of `/application` or of `src/app`.
    return value.replaceAll(here, (found, at: number) =>
      /[\w.-]/.test(value.charAt(at - 1)) || /[\w-]/.test(value.charAt(at + here.length)) ? found : '.',
    );
  };
  return JSON.parse(JSON.stringify(application, relative));
}
