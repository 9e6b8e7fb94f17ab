// Compares what each package exports with its snapshot in api/. With --update, writes the snapshots instead.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';

const root = path.join(import.meta.dirname, '..');
const update = process.argv.includes('--update');
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'vernal-api-'));

/** `tooling` entries serve Vernal's own command, and are no promise. */
function* entryPoints() {
  for (const name of fs.readdirSync(path.join(root, 'packages'))) {
    const folder = path.join(root, 'packages', name);
    const { exports } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
    for (const [subpath, { types }] of Object.entries(exports)) {
      if (types && subpath !== './tooling') yield { report: name + subpath.slice(1).replace('/', '-'), folder, types };
    }
  }
}

function matchesSnapshot({ report, folder, types }) {
  const entry = path.join(folder, types);
  const none = { default: { logLevel: 'none' } };
  const compilerOptions = { target: 'esnext', module: 'nodenext', types: ['node'], skipLibCheck: true };
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: path.join(folder, 'package.json'),
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: entry,
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions, files: [entry] } },
      apiReport: {
        enabled: true,
        // A type that an export mentions is part of the promise, exported or not.
        includeForgottenExports: true,
        reportFileName: report,
        reportFolder: path.join(root, 'api'),
        reportTempFolder: scratch,
      },
      messages: { extractorMessageReporting: none, tsdocMessageReporting: none },
    },
  });
  const messageCallback = (message) =>
    (message.handled = message.logLevel !== 'error' && message.messageId !== 'console-api-report-diff');
  const result = Extractor.invoke(config, { localBuild: update, printApiReportDiff: !update, messageCallback });
  return result.errorCount === 0 && (update || !result.apiReportChanged);
}

const changed = [...entryPoints()].filter((entry) => !matchesSnapshot(entry)).map(({ report }) => report);
fs.rmSync(scratch, { recursive: true });
if (changed.length > 0) {
  console.error(`The API differs from api/ in: ${changed.join(', ')}.`);
  console.error("If no program breaks by the change, run 'npm run api -- --update' and commit the result.");
  process.exitCode = 1;
} else console.log(update ? 'The snapshots in api/ are written.' : 'The API matches its snapshots.');
