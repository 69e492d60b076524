// What every store of a record must do.
import { setTimeout as sleep } from 'node:timers/promises'
import { describe, expect, onTestFinished, test } from 'vitest'

const fact = (key, id, body = `${key} ${id}`, kind = 'notes') => ({ kind, key, id, body })
const sorted = (facts) => facts.toSorted((a, b) => (`${a.key} ${a.id}` < `${b.key} ${b.id}` ? -1 : 1))
const hex = (number) => number.toString(16).padStart(4, '0')

async function all(facts) {
  const found = []
  for await (const each of facts) found.push(each)
  return found
}

/** `create` makes a new, empty record, and returns a function that opens one more connection to it. */
export function describeRecordStore(name, create) {
  async function connections(count) {
    const open = await create()
    const stores = []
    onTestFinished(() => Promise.all(stores.map((store) => store.close())))
    for (let i = 0; i < count; i++) stores.push(await open())
    return stores
  }

  describe(`a record in ${name}`, () => {
    test('is empty at first', async () => {
      const [store] = await connections(1)
      await store.add([])
      expect(await store.find('notes', ['abc'])).toEqual([])
      expect(await store.find('notes', [])).toEqual([])
      expect(await all(store.scan('notes'))).toEqual([])
      expect(await store.kinds()).toEqual([])
      expect(store.location).toMatch(/\S/)
    })

    test('finds facts by their kind and whole key, at once and on another connection', async () => {
      const [writer, reader] = await connections(2)
      expect(await reader.find('notes', ['abcd'])).toEqual([])
      const wanted = [fact('abcd', 'a.json', 'Grüße\n"\'\\'), fact('abcd', 'b.c-d', ''), fact('fff', '0')]
      await writer.add([...wanted, fact('abc', 'a'), fact('abcde', 'a'), fact('abcd', 'z', 'z', 'others')])
      expect(sorted(await reader.find('notes', ['abcd', 'fff', 'abcd', '123']))).toEqual(wanted)
      expect((await reader.kinds()).sort()).toEqual(['notes', 'others'])
    })

    test('keeps a fact as it was first written', async () => {
      const [store] = await connections(1)
      await store.add([fact('abc', 'a', 'first'), fact('abc', 'a', 'first')])
      await store.add([fact('abc', 'a', 'second'), fact('abc', 'b')])
      expect(sorted(await store.find('notes', ['abc']))).toEqual([fact('abc', 'a', 'first'), fact('abc', 'b')])
    })

    test('loses nothing when several write at once', async () => {
      const stores = await connections(3)
      const shared = [fact('abc', 'x'), fact('abc', 'y', '')]
      const writes = Array.from({ length: 30 }, (_, i) => stores[i % 3].add([fact('abc', `n${i}`), ...shared]))
      await Promise.all(writes)
      expect(await stores[0].find('notes', ['abc'])).toHaveLength(32)
    })

    test('scans thousands of facts, with those of one key together, and finds them by thousands of keys', async () => {
      const [store] = await connections(1)
      const keys = Array.from({ length: 1200 }, (_, i) => hex(i))
      const facts = ['a', 'b'].flatMap((id) => keys.map((key) => fact(key, id, '')))
      await store.add(facts)
      const scanned = await all(store.scan('notes'))
      expect(sorted(scanned)).toEqual(sorted(facts))
      expect(scanned.filter(({ key }, i) => key !== scanned[i - 1]?.key)).toHaveLength(keys.length)
      expect(await store.find('notes', keys)).toHaveLength(facts.length)
    })

    test('removes just the facts named, also during a scan and also twice', async () => {
      const [store] = await connections(1)
      await store.add([fact('abc', 'a'), fact('abc', 'b'), fact('def', 'a')])
      for await (const each of store.scan('notes')) if (each.id === 'a') await store.remove([each, each])
      expect(await all(store.scan('notes'))).toEqual([fact('abc', 'b')])
    })

    test('lets one holder of a lock work at a time, and shows it what the last one wrote', async () => {
      const stores = await connections(3)
      const count = (store) =>
        store.exclusive('counter', async (facts) => {
          const { length } = await facts.find('notes', ['abc'])
          await sleep(2)
          await facts.add([fact('abc', `n${length}`)])
          expect(await all(facts.scan('notes'))).toHaveLength(length + 1)
          return length
        })
      const seen = await Promise.all(Array.from({ length: 24 }, (_, i) => count(stores[i % 3])))
      expect(seen.toSorted((a, b) => a - b)).toEqual([...seen.keys()])
    })

    test('does not hold up a lock of another name, or work without a lock', async () => {
      const [one, other] = await connections(2)
      await one.exclusive('first', async () => {
        await other.exclusive('second', (facts) => facts.add([fact('abc', 'a')]))
        await other.add([fact('abc', 'b')])
      })
      expect(await one.find('notes', ['abc'])).toHaveLength(2)
    })

    test('passes on what the holder throws, and frees the lock', async () => {
      const [one, other] = await connections(2)
      const error = new Error('Refused.')
      await expect(one.exclusive('name', () => Promise.reject(error))).rejects.toBe(error)
      expect(await other.exclusive('name', async () => 'free')).toBe('free')
    })
  })
}
