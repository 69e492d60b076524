// Prints figures as Markdown tables.

/**
 * @typedef {object} Row
 * @property {string} work
 * @property {number} [bytes]
 * @property {Record<string, number>} times Microseconds: ours under `eraf`, and each peer's under its name.
 */

/** @param {number} microseconds */
export function formatTime(microseconds) {
  const [unit, size] = [
    ['s', 1e6],
    ['ms', 1e3],
    ['µs', 1],
  ].find(([, size]) => microseconds >= size) ?? ['ns', 1e-3]
  return `${Number((microseconds / size).toPrecision(3))} ${unit}`
}

export const TABLE_HEAD = '| Work | Bytes | ERAF | Beside it, with its time ÷ ours |\n|---|--:|--:|---|'

/** @param {Row} row */
export function tableRow({ work, bytes, times: { eraf, ...peers } }) {
  const beside = Object.entries(peers).map(
    ([name, time]) => `${name} ${formatTime(time)} (**${(time / eraf).toFixed(2)}×**)`,
  )
  return `| ${work} | ${bytes?.toLocaleString('en') ?? ''} | ${formatTime(eraf)} | ${beside.join(', ')} |`
}

/**
 * Prints a table of our times beside the peers', each row as soon as it is measured.
 * @param {AsyncIterable<Row> | Iterable<Row>} rows
 */
export async function printRows(rows) {
  console.log(TABLE_HEAD)
  for await (const row of rows) console.log(tableRow(row))
  console.log()
}

/**
 * Prints any other table.
 * @param {string[]} head
 * @param {(string | number)[][]} rows
 */
export function printTable(head, rows) {
  for (const cells of [head, head.map(() => '---'), ...rows]) {
    console.log(`| ${cells.map((cell) => cell.toLocaleString('en')).join(' | ')} |`)
  }
  console.log()
}
