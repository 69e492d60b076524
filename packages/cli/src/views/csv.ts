import { printable } from '@eraf/core/utils'
import { stringify } from 'csv-stringify/sync'
import { print } from '../io/terminal.js'

/** Prints CSV that is safe to open in a spreadsheet. */
export function printCsv(titles: string[], rows: string[][]): void {
  // Where a spreadsheet splits at semicolons, a formula could also start inside a cell.
  const cells = [titles, ...rows].map((row) =>
    row.map((cell) => printable(cell).replace(/(^[\s"]+|[;,][\s"]*)(?=[=+\-@＝＋－＠])/g, "$1'")),
  )
  // Without a byte-order mark, Excel reads UTF-8 as its own code page.
  const bom = cells.some((row) => row.some((cell) => /[^ -~]/.test(cell)))
  print(stringify(cells, { bom, eof: false, escape_formulas: true, quoted_match: ';' }))
}
