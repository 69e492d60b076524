// Rows of `{ work, bytes, times }` as Markdown.

export function formatTime(microseconds) {
  const [unit, size] = [
    ['s', 1e6],
    ['ms', 1e3],
    ['µs', 1],
  ].find(([, size]) => microseconds >= size) ?? ['ns', 1e-3]
  return `${Number((microseconds / size).toPrecision(3))} ${unit}`
}

export const TABLE_HEAD = '| Work | Bytes | ERAF | Beside it, with its time ÷ ours |\n|---|--:|--:|---|'

export function tableRow({ work, bytes, times: { eraf, ...peers } }) {
  const beside = Object.entries(peers).map(
    ([name, time]) => `${name} ${formatTime(time)} (**${(time / eraf).toFixed(2)}×**)`,
  )
  return `| ${work} | ${bytes?.toLocaleString('en') ?? ''} | ${formatTime(eraf)} | ${beside.join(', ')} |`
}
