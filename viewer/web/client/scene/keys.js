// Dotted keys in settings that are never changed in place.

export const valueAt = (settings, key) => key.split(".").reduce((holder, step) => holder?.[step], settings);

function withPath(holder, [step, ...rest], value) {
  if (!holder) return holder;
  const copy = Array.isArray(holder) ? [...holder] : { ...holder };
  if (!rest.length || holder[step]) copy[step] = rest.length ? withPath(holder[step], rest, value) : value;
  return copy;
}

// `changes` are pairs of a key and a value.
export const withChanges = (settings, changes) =>
  changes.reduce((changed, [key, value]) => withPath(changed, key.split("."), value), settings);

// The whole and the component of a key such as lights.0.position.1. Any other is its own whole.
export function splitKey(key) {
  const found = key.match(/^(.*)\.(\d)$/);
  return found ? [found[1], Number(found[2])] : [key, null];
}

export const keyed = (prefix, table) =>
  Object.fromEntries(Object.entries(table).map(([name, value]) => [`${prefix}.${name}`, value]));
