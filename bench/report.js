// Rows of `{ work, bytes, times }` as Markdown and as a chart.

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

/** One group of bars for each row, scaled to the slowest in the group. */
export function chart(title, rows) {
  const [LEFT, WIDTH, STEP] = [170, 440, 20]
  const marks = []
  let y = 36
  for (const { work, times } of rows) {
    y += 24
    marks.push(`<text x="16" y="${y}" font-weight="600">${work}</text>`)
    for (const [name, time] of Object.entries(times)) {
      y += STEP
      const width = Math.round((WIDTH * time) / Math.max(...Object.values(times)))
      marks.push(
        `<text x="${LEFT - 8}" y="${y}" text-anchor="end">${name === 'eraf' ? 'ERAF' : name}</text>`,
        `<rect x="${LEFT}" y="${y - 12}" width="${width}" height="15" rx="2" fill="${name === 'eraf' ? '#1a73c7' : '#a9b2bd'}"/>`,
        `<text x="${LEFT + width + 6}" y="${y}">${formatTime(time)}</text>`,
      )
    }
  }
  const size = `width="690" height="${y + 20}"`
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="12" fill="#1f2328">
<title>${title}</title>
<rect ${size} rx="6" fill="#fff"/>
<text x="16" y="28" font-size="14" font-weight="600">${title}</text>
${marks.join('\n')}
</svg>
`
}
