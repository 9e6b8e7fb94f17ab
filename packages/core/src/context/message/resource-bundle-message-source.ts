import type { BeanClassLoaderAware } from '../../beans/callbacks.js';
import { readPropertyFile } from '../../env/property-files.js';
import { ClassPath } from '../../reflect/class-path.js';
import { getOrCreate } from '../../support/get-or-create.js';
import { AbstractMessageSource, toLocale } from './message-source.js';

/** Takes messages from bundles: `messages_de_CH.properties`, then `messages_de.properties`, then `messages.properties`. */
export class ResourceBundleMessageSource extends AbstractMessageSource implements BeanClassLoaderAware {
  /** An earlier bundle wins. */
  basenames: string[] = [];
  defaultEncoding: string | undefined = undefined;
  /** The locale whose file serves where the wanted locale has none. By default the machine's. */
  defaultLocale: string | undefined = undefined;
  fallbackToSystemLocale: boolean = true;
  #classPath: ClassPath | undefined;
  readonly #files = new Map<string, ReadonlyMap<string, string>>();

  setBasename(basename: string): void {
    this.basenames = [basename];
  }

  setBeanClassLoader(classPath: ClassPath): void {
    this.#classPath = classPath;
  }

  protected resolveCode(code: string, locale: Intl.Locale): string | undefined {
    return this.#bundles(locale)
      .find((messages) => messages.has(code))
      ?.get(code);
  }

  protected override knownCodes(locale: Intl.Locale): Iterable<string> {
    return this.#bundles(locale).flatMap((messages) => [...messages.keys()]);
  }

  #bundles(locale: Intl.Locale): ReadonlyMap<string, string>[] {
    const fallsBack = this.defaultLocale !== undefined || this.fallbackToSystemLocale;
    return this.basenames.flatMap((basename) => {
      const own = this.#load(basename, suffixesOf(locale));
      const localized =
        own.length === 0 && fallsBack ? this.#load(basename, suffixesOf(toLocale(this.defaultLocale))) : own;
      return [...localized, ...this.#load(basename, [''])];
    });
  }

  #load(basename: string, suffixes: readonly string[]): ReadonlyMap<string, string>[] {
    const classPath = (this.#classPath ??= ClassPath.from());
    const stems = new Set([basename, /[:/]/.test(basename) ? basename : basename.replaceAll('.', '/')]);
    return suffixes
      .flatMap((suffix) => [...stems].flatMap((stem) => classPath.findResource(`${stem}${suffix}.properties`) ?? []))
      .map((file) => getOrCreate(this.#files, file, () => readPropertyFile(file, { encoding: this.defaultEncoding })));
  }
}

/** Most specific first. */
function suffixesOf({ language, script, region }: Intl.Locale): string[] {
  const names = [[language, script, region], [language, script], [language, region], [language]];
  return names.filter((parts) => parts.every(Boolean)).map((parts) => `_${parts.join('_')}`);
}
