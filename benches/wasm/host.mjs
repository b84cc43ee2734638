// Runs a WebAssembly program that imports `host.rs`: node host.mjs PROGRAM [ARGUMENT...]
import { readFileSync } from "node:fs";

const [path, ...names] = process.argv.slice(2);

/** @type {(start: number, length: number) => string} */
const text = (start, length) =>
  new TextDecoder().decode(new Uint8Array(instance.exports.memory.buffer, start, length));

/** @type {Record<string, (start: number, length: number) => unknown>} */
const host = {
  print: (start, length) => console.log(text(start, length)),
  is_named: (start, length) => names.some((name) => text(start, length).includes(name)),
  seconds: () => performance.now() / 1000,
};

const { instance } = await WebAssembly.instantiate(readFileSync(path), { host });
process.exitCode = instance.exports.main(0, 0);
