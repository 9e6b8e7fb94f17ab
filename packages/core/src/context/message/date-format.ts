const STYLES = ['short', 'medium', 'long', 'full'] as const;

/** `short`, `medium`, `long`, `full`, or a pattern of Java's `SimpleDateFormat`, such as `yyyy-MM-dd`. */
export function formatDate(date: Date, type: 'date' | 'time' | 'datetime', style: string, locale: Intl.Locale): string {
  if (type === 'datetime') return date.toLocaleString(locale, { dateStyle: 'short', timeStyle: 'short' });
  const named = STYLES.find((each) => each === (style.trim().toLowerCase() || 'medium'));
  if (named) return date.toLocaleString(locale, type === 'date' ? { dateStyle: named } : { timeStyle: named });
  return style.replaceAll(/'((?:[^']|'')*)'|([a-zA-Z])\2*/g, (field, quoted?: string) =>
    quoted === undefined ? formatField(date, field, locale) : quoted.replaceAll("''", "'") || "'",
  );
}

function formatField(date: Date, field: string, locale: Intl.Locale): string {
  const digits = (value: number): string => String(value).padStart(field.length, '0');
  const word = (part: Intl.DateTimeFormatPartTypes, options: Intl.DateTimeFormatOptions): string =>
    new Intl.DateTimeFormat(locale, options).formatToParts(date).find(({ type }) => type === part)?.value ?? '';
  const width = field.length > 3 ? 'long' : 'short';
  switch (field[0]) {
    case 'y':
      return digits(field.length === 2 ? date.getFullYear() % 100 : date.getFullYear());
    case 'M':
      // With a day beside it, a month has the form that it takes in a date.
      return field.length < 3 ? digits(date.getMonth() + 1) : word('month', { month: width, day: 'numeric' });
    case 'd':
      return digits(date.getDate());
    case 'E':
      return word('weekday', { weekday: width });
    case 'H':
      return digits(date.getHours());
    case 'h':
      return digits(date.getHours() % 12 || 12);
    case 'm':
      return digits(date.getMinutes());
    case 's':
      return digits(date.getSeconds());
    case 'S':
      return digits(date.getMilliseconds());
    case 'a':
      return word('dayPeriod', { hour: 'numeric', hour12: true });
    case 'z':
      return word('timeZoneName', { timeZoneName: width });
    default:
      throw new Error(`Use ${STYLES.join(', ')}, or a pattern of the letters y M d E H h m s S a z.`);
  }
}
