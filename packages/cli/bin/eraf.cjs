#!/usr/bin/env node
// Scripts call `eraf get` in loops, and starting the ES module loader takes longer than its work. So it runs from a
// CommonJS bundle of the same source, unless a plug-in needs the real packages and their registry.
const words = process.argv.slice(2)
if (words[0] === 'get' && !words.some((word) => word.startsWith('--plugin'))) require('../dist/start-get.cjs')
else import('../dist/start.js')
