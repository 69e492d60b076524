import { printable } from '@eraf/core/utils'
import { type Colour, paint, print } from '../io/terminal.js'

/** Prints the cells in columns. `colours` has one for each row that is to stand out. */
export function printTable(titles: string[], rows: string[][], colours: (Colour | undefined)[] = []): void {
  const cells = [titles, ...rows].map((row) => row.map(printable))
  const widths = titles.map((_, column) => cells.reduce((most, row) => Math.max(most, row[column]?.length ?? 0), 0))
  const lines = cells.map((row, index) => {
    const line = row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join('  ')
    const colour = index === 0 ? 'bold' : colours[index - 1]
    return colour ? paint(colour, line.trimEnd()) : line.trimEnd()
  })
  print(lines.join('\n'))
}
