import type { Call, Option } from './command.js';

/** The options of every command that takes a CONFIG. */
export const CONFIG_OPTIONS: Readonly<Record<string, Option>> = {
  classpath: {
    value: 'DIR',
    multiple: true,
    description: "A folder that holds the application's classes (default: the project's built output)",
  },
  profile: { value: 'NAME', multiple: true, description: 'A profile to activate (default: SPRING_PROFILES_ACTIVE)' },
};

/** An application, as a call names it. */
export interface Target {
  readonly config: string;
  readonly classpath: readonly string[];
  readonly profiles: readonly string[];
}

/** CONFIG is the call's first operand. */
export function targetOf({ operands, options }: Call): Target {
  const valuesOf = (name: string): string[] => [options[name] ?? []].flat().map(String);
  return {
    config: operands[0]!,
    classpath: valuesOf('classpath'),
    profiles: valuesOf('profile').flatMap((names) => names.split(',').map((name) => name.trim())),
  };
}
