import type { BeanClassLoaderAware } from '../../beans/callbacks.js';
import { readPropertyFile } from '../../env/property-files.js';
import { ClassPath } from '../../reflect/class-path.js';
import { getOrCreate } from '../../support/get-or-create.js';
import { didYouMean } from '../../support/suggestion.js';
import { AbstractMessageSource, toLocale } from './message-source.js';

type Messages = ReadonlyMap<string, string>;

/** Locales come from requests, so there is no end to them. */
const MAX_CACHED_LOCALES = 1000;

/** Takes messages from bundles: `messages_de_CH.properties`, then `messages_de.properties`, then `messages.properties`. */
export class ResourceBundleMessageSource extends AbstractMessageSource implements BeanClassLoaderAware {
  /** An earlier bundle wins. */
  basenames: string[] = [];
  defaultEncoding: string | undefined = undefined;
  /** The locale whose file serves where the wanted locale has none. By default the machine's. */
  defaultLocale: string | undefined = undefined;
  fallbackToSystemLocale: boolean = true;
  /** How long a file is kept before it is read again. For ever, if negative. */
  cacheMillis: number = -1;
  #classPath: ClassPath | undefined;
  #clearedAt = Date.now();
  readonly #files = new Map<string, Messages>();
  readonly #byLocale = new Map<string, readonly Messages[]>();

  setBasename(basename: string): void {
    this.setBasenames([basename]);
  }

  setBasenames(basenames: string[]): void {
    this.basenames = basenames.map((basename) => basename.trim());
    this.clearCache();
  }

  setCacheSeconds(seconds: number): void {
    this.cacheMillis = seconds * 1000;
  }

  setBeanClassLoader(classPath: ClassPath): void {
    this.#classPath = classPath;
  }

  /** Makes the next lookup read the files again. */
  clearCache(): void {
    this.#files.clear();
    this.#byLocale.clear();
    this.#clearedAt = Date.now();
  }

  protected resolveCode(code: string, locale: Intl.Locale): string | undefined {
    return this.#bundles(locale)
      .find((messages) => messages.has(code))
      ?.get(code);
  }

  protected override mendFor(code: string, locale: Intl.Locale): string {
    const bundles = this.#bundles(locale);
    if (bundles.length > 0)
      return didYouMean(
        code,
        bundles.flatMap((messages) => [...messages.keys()]),
      );
    if (this.basenames.length === 0) return ' Set a basename.';
    const files = this.basenames.map((basename) => `${basename}.properties`).join(' or ');
    return ` There is no ${files} in ${this.#classPath!.resourceFolders.join(', ')}.`;
  }

  #bundles(locale: Intl.Locale): readonly Messages[] {
    if (this.cacheMillis >= 0 && Date.now() - this.#clearedAt >= this.cacheMillis) this.clearCache();
    if (this.#byLocale.size > MAX_CACHED_LOCALES) this.#byLocale.clear();
    const fallsBack = this.defaultLocale !== undefined || this.fallbackToSystemLocale;
    return getOrCreate(this.#byLocale, locale.baseName, () =>
      this.basenames.flatMap((basename) => {
        const own = this.#load(basename, suffixesOf(locale));
        const localized =
          own.length === 0 && fallsBack ? this.#load(basename, suffixesOf(toLocale(this.defaultLocale))) : own;
        return [...localized, ...this.#load(basename, [''])];
      }),
    );
  }

  #load(basename: string, suffixes: readonly string[]): Messages[] {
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
