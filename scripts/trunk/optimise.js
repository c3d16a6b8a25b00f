// Optimises a wasm program with Binaryen: node optimise.js FILE {speed,size}
//
// Trunk's own wasm-opt step would drop the names by which the panic functions are found. A panic
// traps either way, and its message is never shown, so the code that builds messages can go.

import { readFileSync, writeFileSync } from "node:fs";

import binaryen from "binaryen";

/** Each of these never returns. */
const PANICS = [
  /^core::panicking::/,
  /^core::(option|result)::(unwrap|expect)_failed/,
  /^core::cell::panic_already/,
  /^core::(slice::index::slice_index|str::slice_error)_fail/,
  /^alloc::(raw_vec::(handle_error|capacity_overflow)|alloc::handle_alloc_error)/,
];
const CRATE_HASH = /\[\w+\]/g;

const [file, aim] = process.argv.slice(2);
const program = binaryen.readBinary(readFileSync(file));
const { BulkMemory, NontrappingFPToInt, SIMD128 } = binaryen.Features;
program.setFeatures(program.getFeatures() | BulkMemory | NontrappingFPToInt | SIMD128);
for (let index = 0; index < program.getNumFunctions(); index++) {
  const routine = program.getFunctionByIndex(index);
  const name = binaryen.getFunctionInfo(routine).name.replace(CRATE_HASH, "");
  // @ts-expect-error Binaryen's types put `Function` on a module, where it is not.
  if (PANICS.some((panic) => panic.test(name))) binaryen.Function.setBody(routine, program.unreachable());
}
binaryen.setOptimizeLevel(aim === "speed" ? 3 : 2);
binaryen.setShrinkLevel(aim === "speed" ? 0 : 2);
// Browsers are slow to optimise huge functions.
binaryen.setOneCallerInlineMaxSize(20);
binaryen.setDebugInfo(false);
program.optimize();
if (aim === "size") program.optimize();
// Like functions compress better side by side.
program.runPasses(["reorder-functions-by-name", "strip-producers"]);
if (!program.validate()) throw new Error(`${file} is not valid after optimising`);
writeFileSync(file, program.emitBinary());
