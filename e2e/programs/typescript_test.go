package programs

import "slices"

var typescript = language{
	base:        part{name: "ts", slots: with(scriptSlots, slots{"extension": "ts", "imported": "js", "any": ": any"})},
	dimensions:  scriptDimensions(slices.Concat(typescriptShapes, typescriptEnums), typescriptScopes),
	names:       append(dimension{{name: "enums", slots: slots{"names": "‹export enum $word { ZOne }›"}}}, scriptNames...),
	reserved:    scriptReserved + " any as boolean never number object readonly string unknown",
	predeclared: scriptPredeclared + " ReturnType",
	quick:       150,
	driver: `-- probe.ts --
declare const console: { log(text: string): void };
export const queries = [$queries];
export function start(id: string) { console.log("program\t" + id); }
export function report(key: unknown, result: number) { console.log("row\t" + key + "\t" + result); }
export const NONE: object = {};
export function make(program: string, id: number): object { console.log("made\t" + program + "\t" + id); return {}; }
const seen: unknown[] = [];
export function number(value: unknown, miss: unknown) { return value === miss ? -1 : (seen.push(value), seen.indexOf(value)); }
declare const TextEncoder: new () => { encode(text: string): Uint8Array };
export function bytes(text: string) { return new TextEncoder().encode(text); }
export function answer(query: string, result: number) { if (result !== -1) console.log("hit\t" + query + "\t" + result); }
-- main.ts --
import { start } from "./probe.js";
async function main() {
«start("$program"); (await import("./$program/list.js")).run();»
}
main();`,
	build: "tsc --strict --noUnusedLocals --noUnusedParameters --skipLibCheck --lib es2022 --target es2022 --module commonjs main.ts",
	run:   "node main.js",
}

var typescriptShapes = dimension{
	{name: "as const", gives: "array strings counted", slots: slots{"value": "[«$key,»] as const"}},
	{name: "rows as const", gives: "array rows counted valued plain", slots: slots{"dotValue": "[0]", "valueOption": " value=1", "value": "[«[$id, $key, $help],»] as const", "dotKey": "[1]"}},
	{name: "annotated", gives: "array strings mutable", slots: slots{"declaration": "$binding $name: Array<string> = $value;"}},
	{name: "satisfies", gives: "array strings mutable", slots: slots{"value": "[«$key,»] satisfies string[]"}},
	{name: "enum members", gives: "array strings", slots: slots{"head": "enum ZKeys {«ZK$id = $key,»}", "row": "ZKeys.ZK$id"}},
}

var typescriptScopes = dimension{
	{name: "namespace", needs: "!enum", slots: slots{"scope": "namespace zspace {\n$list\n\nexport function zrun() {\n$body\n}\n}\n\n$run { zspace.zrun(); }"}},
}
