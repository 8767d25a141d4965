// Builds the .vsix for a platform, with the server inside:
//   node scripts/package.mjs OUTPUT_FOLDER [GOOS/GOARCH]
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, rmSync } from "node:fs";
import { resolve } from "node:path";
import { createVSIX } from "@vscode/vsce";
import { buildSync } from "esbuild";

const output = resolve(process.argv[2]);
const platform = process.argv[3] || execFileSync("go", ["env", "GOHOSTOS", "GOHOSTARCH"], { encoding: "utf8" }).trim().split(/\s+/).join("/");
const [GOOS, GOARCH] = platform.split("/");
const system = { linux: "linux", darwin: "darwin", windows: "win32" }[GOOS];
const processor = { amd64: "x64", arm64: "arm64" }[GOARCH];
if (!system || !processor) {
  console.error(`There is no package for ${platform}: use linux, darwin or windows, a slash, and amd64 or arm64.`);
  process.exit(2);
}

process.chdir(resolve(import.meta.dirname, ".."));
rmSync("server", { recursive: true, force: true });
execFileSync("go", ["build", "-trimpath", "-ldflags=-s -w", "-o", "server/", "../../cmd/keyperf"], {
  env: { ...process.env, GOOS, GOARCH, CGO_ENABLED: "0" },
  stdio: "inherit",
});
cpSync("../../LICENSE", "LICENSE");
cpSync("../../docs/diagnostics.md", "docs/diagnostics.md");
buildSync({ absWorkingDir: process.cwd(), entryPoints: ["src/extension.ts"], outfile: "dist/extension.js", bundle: true, minify: true, platform: "node", external: ["vscode"] });
mkdirSync(output, { recursive: true });
const target = `${system}-${processor}`;
await createVSIX({ target, packagePath: resolve(output, `keyperf-${target}.vsix`), dependencies: false, allowMissingRepository: true });
