// Jazzer.js expects the headers of its own libFuzzer fork. This is all that it needs to link to a stock one.
#pragma once
#include <cstddef>
#include <cstdint>

namespace fuzzer {
using UserCallback = int (*)(const uint8_t *, size_t);
int FuzzerDriver(int *, char ***, UserCallback);
}

extern "C" {
void __sanitizer_cov_trace_const_cmp8(uint64_t, uint64_t);

// The fork's hooks also take a code position, which only value profiles use.
[[gnu::weak]] void __sanitizer_cov_trace_const_cmp8_with_pc(uintptr_t, uint64_t a, uint64_t b) {
  __sanitizer_cov_trace_const_cmp8(a, b);
}
[[gnu::weak]] void __sanitizer_cov_trace_pc_indir_with_pc(void *, uintptr_t) {}
}
