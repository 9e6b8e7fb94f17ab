import { useApplicationsVernal } from './application/own-vernal.js';
import { EXIT_OK, EXIT_USAGE } from './commands/command.js';
import { stderr } from './terminal.js';

/** What the binary runs: the command, with the application's copy of Vernal, in a process that is its to end. */
export async function launch(args: readonly string[]): Promise<void> {
  // A reader such as `head` may leave before all is written.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });
  const needsApplication = args.length > 0 && !args.some((each) => /^(help|--help|-h|--version|-v)$/.test(each));
  const obstacle = needsApplication ? useApplicationsVernal(args) : undefined;
  if (obstacle !== undefined) stderr.line(`${stderr.paint('red', 'error:')} ${obstacle}`);
  const code = obstacle === undefined ? await (await import('./main.js')).main(args) : EXIT_USAGE;
  // An application that has run may have set its own.
  if (code !== EXIT_OK || args[0] !== 'run') process.exitCode = code;
  // A module of the application may have left a timer or a socket open.
  await Promise.all([process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write('', done))));
  process.exit();
}
