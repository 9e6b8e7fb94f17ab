import { useApplicationsVernal } from './application/own-vernal.js';
import { EXIT_USAGE } from './commands/command.js';
import { stderr } from './terminal.js';

/** What the binary runs: the command, with the application's copy of Vernal, in a process that is its to end. */
export async function launch(args: readonly string[]): Promise<void> {
  const needsApplication = args.length > 0 && !args.some((each) => /^(help|--help|-h|--version|-v)$/.test(each));
  const obstacle = needsApplication ? useApplicationsVernal(args) : undefined;
  if (obstacle !== undefined) stderr.line(`${stderr.paint('red', 'error:')} ${obstacle}`);
  process.exitCode = obstacle === undefined ? await (await import('./main.js')).main(args) : EXIT_USAGE;
  // A module of the application may have left a timer or a socket open.
  await Promise.all([process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write('', done))));
  process.exit();
}
