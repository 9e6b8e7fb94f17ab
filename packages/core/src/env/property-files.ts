import path from 'node:path';
import { lineAt, MalformedFileException, readTextFile } from '../support/decode-text.js';
import { messageOf } from '../support/errors.js';
import type { Environment } from './environment.js';
import { flatten, type PropertyTree } from './flatten.js';
import { parseDotenv } from './formats/dotenv.js';
import type { Fail } from './formats/format.js';
import { parseJson } from './formats/json.js';
import { parseProperties } from './formats/properties.js';
import { parseYaml } from './formats/yaml.js';
import { MapPropertySource, type PropertySource, SystemEnvironmentPropertySource } from './property-source.js';

const MAX_BYTES = 2 * 1024 * 1024;
const PROFILE_KEY = 'spring.config.activate.on-profile';

/** How to read a property file. */
export interface PropertyFileOptions {
  /** Needed only for what is not UTF-8, UTF-16 or Latin-1. */
  readonly encoding?: string | undefined;
  /** Chooses among the documents of a YAML file by their `spring.config.activate.on-profile`. */
  readonly environment?: Environment | undefined;
}

/** A `.properties`, `.env`, JSON or YAML file as a property source. A `.env` file answers relaxed names. */
export function loadPropertySource(
  file: string,
  options: PropertyFileOptions & { name?: string } = {},
): PropertySource {
  const { name = file } = options;
  const properties = readPropertyFile(file, options);
  return formatOf(file) === 'env'
    ? new SystemEnvironmentPropertySource(name, Object.fromEntries(properties))
    : new MapPropertySource(name, properties);
}

export function readPropertyFile(
  file: string,
  { encoding, environment }: PropertyFileOptions = {},
): Map<string, string> {
  const format = formatOf(file);
  const text = readTextFile(file, {
    encoding,
    latin1Fallback: true,
    maxBytes: MAX_BYTES,
    mend: 'Save the file as UTF-8, or name its encoding where it is loaded (file-encoding in XML).',
  });
  const fail: Fail = (offset, problem) => {
    throw new MalformedFileException({ file, line: lineAt(text, offset) }, problem);
  };
  const flat = (tree: PropertyTree): Map<string, string> => {
    try {
      return flatten(tree);
    } catch (error) {
      return fail(0, messageOf(error));
    }
  };
  const isActive = (document: Map<string, string>): boolean => {
    const profiles = document.get(PROFILE_KEY);
    if (profiles === undefined) return true;
    if (!environment) return fail(text.indexOf('on-profile'), `'${PROFILE_KEY}' needs an environment to choose by.`);
    return environment.acceptsProfiles(...profiles.split(','));
  };

  if (/^\s*<(\?xml|!DOCTYPE|properties)/.test(text))
    fail(0, 'Properties in XML are not supported. Use key=value lines.');
  switch (format) {
    case 'properties':
      return parseProperties(text, fail);
    case 'env':
      return parseDotenv(text, fail);
    case 'json':
      return flat(parseJson(text, fail));
    case 'yaml': {
      const documents = parseYaml(text, fail);
      // The limits are on the file, not on each document.
      if (documents.length > 1) flat({ documents });
      return new Map(
        documents
          .map(flat)
          .filter(isActive)
          .flatMap((document) => [...document]),
      );
    }
  }
}

function formatOf(file: string): 'properties' | 'env' | 'json' | 'yaml' {
  const name = path.basename(file).toLowerCase();
  if (name.endsWith('.json')) return 'json';
  if (/\.ya?ml$/.test(name)) return 'yaml';
  return /\.env(\.|$)/.test(name) && !name.endsWith('.properties') ? 'env' : 'properties';
}
