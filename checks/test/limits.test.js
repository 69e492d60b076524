import { expect, test } from 'vitest'
import { scratchFolder } from '../../testdata/index.js'
import { PAST_LIMITS, prepare } from '../limits.js'

test.each(PAST_LIMITS)('%s is refused as %s within a 128 MB heap', (...limit) => {
  const { status, stderr } = prepare(limit, scratchFolder())()
  expect([status, stderr]).toEqual([1, expect.stringContaining(`[${limit[1]}]`)])
})
