import { unseal } from '@eraf/core'
import { diff, merge } from '@eraf/team'
import { expect, test } from 'vitest'
import { keyring, keys, sealedTo, whoOpens } from './support.js'

const STATES = [undefined, '', 'x', 'y']
const withValues = (pairs, names = ['alice']) =>
  sealedTo(names, { named: pairs.filter(([, value]) => value !== undefined) })

test('each name merges by itself, for every way to be absent, empty or set on the three sides', async () => {
  const cases = STATES.flatMap((base) => STATES.flatMap((ours) => STATES.map((theirs) => ({ base, ours, theirs }))))
  const fileOf = (role) => withValues(cases.map((one, index) => [`N${index}_`, one[role]]))
  const files = { base: await fileOf('base'), ours: await fileOf('ours'), theirs: await fileOf('theirs') }
  const { bytes, conflicts } = await merge(files, { keys })
  const { named } = await unseal(bytes, { keys })
  expect(conflicts.map(({ code }) => code)).toEqual(['merge_conflict'])
  for (const [index, { base, ours, theirs }] of cases.entries()) {
    expect(named.text(`N${index}_`)).toBe(ours === base ? theirs : ours)
    expect(conflicts[0].reason.includes(`N${index}_`)).toBe(new Set([base, ours, theirs]).size === 3)
  }
})

test('a recipient is in if both sides have them, or one side added them', async () => {
  for (let bits = 0; bits < 8; bits++) {
    const [base, ours, theirs] = [1, 2, 4].map((bit) => Boolean(bits & bit))
    const fileOf = (hasBob, value) => withValues([['A', value]], hasBob ? ['alice', 'bob'] : ['alice'])
    const files = { base: await fileOf(base, 'x'), ours: await fileOf(ours, 'x'), theirs: await fileOf(theirs, 'y') }
    const { bytes } = await merge(files, { keys, keyring })
    expect((await whoOpens(bytes)).includes('bob')).toBe(base ? ours && theirs : ours || theirs)
  }
})

test('a diff names each named field, and shows values only on request', async () => {
  const old = await withValues([
    ['GONE', ''],
    ['SAME', 's'],
    ['app.yaml', 'a: 1\nb: 2\n'],
  ])
  const next = await withValues([
    ['NEW', 'n'],
    ['SAME', 's'],
    ['app.yaml', 'a: 1\nb: 3\n'],
  ])
  const linesOf = async (options) =>
    Object.fromEntries((await diff(old, next, options)).map(({ heading, lines }) => [heading, lines]))
  expect(await linesOf({ keys })).toEqual({
    GONE: ['removed (--reveal shows it)'],
    NEW: ['added (--reveal shows it)'],
    'app.yaml': ['changed (--reveal shows it)'],
  })
  expect(await linesOf({ keys, reveal: true })).toEqual({
    GONE: ['- '],
    NEW: ['+ n'],
    'app.yaml': ['- b: 2', '+ b: 3'],
  })
  expect(await linesOf({})).toEqual({ 'hidden fields': ['not compared'] })
})
