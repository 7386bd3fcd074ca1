// Things that are made when they are first asked for, and kept.

export function remembering(make) {
  const made = new Map();
  return (key) => {
    if (!made.has(key)) made.set(key, make(key));
    return made.get(key);
  };
}

// Only those that were last asked for are kept. The others are given to `release`.
export function recent(most, release) {
  const made = new Map();
  return (key, make) => {
    const value = made.has(key) ? made.get(key) : make();
    made.delete(key);
    made.set(key, value);
    if (made.size > most) {
      const [[oldest, old]] = made;
      made.delete(oldest);
      release?.(old);
    }
    return value;
  };
}
