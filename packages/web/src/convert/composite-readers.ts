import { isRecord, Mismatch, MISSING, type Reader } from './reader.js';

const NOT_AN_ARRAY = Mismatch.expecting('an array');
export const NOT_AN_OBJECT = Mismatch.expecting('an object');

export function arrayReader(readElement: Reader): Reader {
  return (value) => (Array.isArray(value) ? readElements(value, () => readElement) : NOT_AN_ARRAY);
}

export function setReader(readElement: Reader): Reader {
  const readArray = arrayReader(readElement);
  return (value) => {
    const elements = readArray(value);
    return Array.isArray(elements) ? new Set(elements) : elements;
  };
}

export function tupleReader(readers: readonly Reader[], required: number): Reader {
  const tooLong = new Mismatch(`must have at most ${readers.length} elements.`);
  return (value) => {
    if (!Array.isArray(value)) return NOT_AN_ARRAY;
    if (value.length < required) return MISSING.at(value.length);
    return value.length > readers.length ? tooLong : readElements(value, (index) => readers[index]!);
  };
}

export function mapReader(readKey: Reader<string>, readValue: Reader): Reader {
  return (value) => {
    if (!isRecord(value)) return NOT_AN_OBJECT;
    const map = new Map<unknown, unknown>();
    for (const name of Object.keys(value)) {
      const key = readKey(name);
      if (key instanceof Mismatch) return new Mismatch(`is not a valid key: it ${key.problem}`).at(name);
      const read = readValue(value[name]);
      if (read instanceof Mismatch) return read.at(name);
      map.set(key, read);
    }
    return map;
  };
}

/** Takes the first member that fits. `tag` is the field whose literal value tells the object members apart. */
export function unionReader(members: readonly Reader[], tag?: string): Reader {
  const read: Reader = (value) => {
    const mismatches: Mismatch[] = [];
    for (const member of members) {
      const result = member(value);
      if (!(result instanceof Mismatch)) return result;
      mismatches.push(result);
    }
    return mostTelling(mismatches, tag);
  };
  // Without this, a recursive union would try each member again at each level, in exponential time.
  const known = new WeakMap<object, unknown>();
  return (value) => {
    if (typeof value !== 'object' || value === null) return read(value);
    if (!known.has(value)) known.set(value, read(value));
    return known.get(value);
  };
}

/** The mismatch of the member that was most likely meant, or else a list of what was expected. */
function mostTelling(mismatches: readonly Mismatch[], tag: string | undefined): Mismatch {
  const wrongTags = mismatches.filter(({ path, expected }) => path.length === 1 && path[0] === tag && expected.length);
  const wrongKinds = mismatches.filter(({ path, expected }) => path.length === 0 && expected.length > 0);
  const [deepest] = mismatches
    .filter((each) => !wrongTags.includes(each) && !wrongKinds.includes(each))
    .sort((a, b) => b.path.length - a.path.length || b.expected.length - a.expected.length);
  if (deepest) return deepest;
  const merged = (all: Mismatch[]): Mismatch => Mismatch.expecting(...all.flatMap(({ expected }) => expected));
  return wrongTags.length > 0 ? merged(wrongTags).at(tag!) : merged(wrongKinds);
}

function readElements(values: readonly unknown[], readerAt: (index: number) => Reader): unknown[] | Mismatch {
  const elements: unknown[] = [];
  for (let index = 0; index < values.length; index++) {
    const element = readerAt(index)(values[index]);
    if (element instanceof Mismatch) return element.at(index);
    elements.push(element);
  }
  return elements;
}
