/** `Intl` does not tell a region's currency. */
const REGIONS_BY_CURRENCY: Readonly<Record<string, string>> = {
  EUR: 'AT BE CY DE EE ES FI FR GR HR IE IT LT LU LV MT NL PT SI SK',
  CHF: 'CH LI',
};
/** Each of these starts with the code of its region. */
const CURRENCIES =
  'AED ARS AUD BRL CAD CLP CNY COP CZK DKK EGP GBP HKD HUF IDR ILS INR ISK JPY KRW MXN MYR NGN NOK NZD PHP PKR PLN ' +
  'RON RUB SAR SEK SGD THB TRY TWD UAH USD VND ZAR';

/** `integer`, `percent`, `currency`, or a pattern of Java's `DecimalFormat`, such as `#,##0.00 €`. */
export function formatNumber(value: number | bigint, style: string, locale: Intl.Locale): string {
  const formatter = (options: Intl.NumberFormatOptions): Intl.NumberFormat =>
    new Intl.NumberFormat(locale, { useGrouping: true, roundingMode: 'halfEven', ...options });
  switch (style.trim().toLowerCase()) {
    case '':
      return formatter({}).format(value);
    case 'integer':
      return formatter({ maximumFractionDigits: 0 }).format(value);
    case 'percent':
      return formatter({ style: 'percent' }).format(value);
    case 'currency':
      return formatter({ style: 'currency', currency: currencyOf(locale) }).format(value);
  }
  const [, prefix = '', whole = '', fraction = '', suffix = ''] =
    /^((?:'[^']*'|[^#0,.;'¤])*)([#,]*(?:0[0,]*)?)(?:\.(0*#*))?((?:'[^']*'|[^#0,;'¤])*)$/.exec(style) ?? [];
  if (whole + fraction === '') throw new Error('Use integer, percent, currency, or a pattern such as #,##0.00.');
  const isPercent = (prefix + suffix).replaceAll(/'[^']*'/g, '').includes('%');
  const digits = formatter({
    style: isPercent ? 'percent' : 'decimal',
    useGrouping: whole.includes(','),
    minimumIntegerDigits: Math.max(1, whole.replaceAll(/[#,]/g, '').length),
    minimumFractionDigits: fraction.replaceAll('#', '').length,
    maximumFractionDigits: fraction.length,
  })
    .formatToParts(value)
    .filter(({ type }) => !['minusSign', 'percentSign', 'literal'].includes(type))
    .map((part) => part.value);
  return (value < 0 ? '-' : '') + unquoted(prefix) + digits.join('') + unquoted(suffix);
}

/** In Java's patterns a quote starts or ends plain text, and two quotes are one. */
export function unquoted(text: string): string {
  return text.replaceAll(/'('?)/g, '$1');
}

function currencyOf(locale: Intl.Locale): string {
  const { region = '?' } = locale;
  const currency =
    /-u-(?:.*-)?cu-([a-z]{3})/.exec(locale.toString())?.[1] ??
    Object.keys(REGIONS_BY_CURRENCY).find((code) => REGIONS_BY_CURRENCY[code]!.includes(region)) ??
    CURRENCIES.split(' ').find((code) => code.startsWith(region));
  if (currency) return currency;
  throw new Error(`No currency is known for ${locale.baseName}. Name it in the locale: ${locale.baseName}-u-cu-eur.`);
}
