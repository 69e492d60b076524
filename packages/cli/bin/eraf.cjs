#!/usr/bin/env node
// Scripts call `eraf get` in loops, and starting the ES module loader takes longer than its work. So it runs from a
// CommonJS bundle of the same source, unless a plug-in, or a cipher that Deno lacks, needs the real packages.
const words = process.argv.slice(2)
const isPlainGet = words[0] === 'get' && !words.some((word) => word.startsWith('--plugin'))
if (isPlainGet && !process.versions.deno) require('../dist/start-get.cjs')
else import('../dist/start.js')
