// The page's data, as viewer/web/pack.py wrote it.

export async function unpack(base64) {
  const text = atob(base64);
  const packed = new Uint8Array(text.length).map((_, k) => text.charCodeAt(k));
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  const start = 4 + new DataView(bytes.buffer).getUint32(0, true);
  const { root, pool } = JSON.parse(new TextDecoder().decode(bytes.subarray(4, start)));
  const blob = ([at, size]) => bytes.subarray(start + at, start + at + size);

  function words(place) {
    const planes = blob(place);
    const count = planes.length / 4;
    return new Uint8Array(planes.length).map((_, k) => planes[(k & 3) * count + (k >> 2)]).buffer;
  }

  function integers(place) {
    let sum = 0;
    return new Int32Array(words(place)).map((step) => (sum += (step >>> 1) ^ -(step & 1)));
  }

  function floats({ width, columns, rows }) {
    const [distinct, which] = [new Float32Array(words(columns)), integers(rows)];
    const count = distinct.length / width;
    return new Float32Array(which.length * width).map(
      (_, k) => distinct[(k % width) * count + which[Math.floor(k / width)]],
    );
  }

  // The distinct rows alone, as one column after another.
  const columnsOf = ({ columns }) => new Float32Array(words(columns));

  return { ...root, pool, blob, integers, floats, columnsOf };
}
