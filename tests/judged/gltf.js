// Prints what Khronos's validator finds wrong in the .glb files of a folder.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import validator from "gltf-validator";

const folder = process.argv[2];
const report = {};
for (const name of readdirSync(folder).filter((name) => name.endsWith(".glb"))) {
  const { issues } = await validator.validateBytes(new Uint8Array(readFileSync(join(folder, name))));
  report[name] = issues.messages.filter(({ severity }) => severity === 0);
}
console.log(JSON.stringify(report));
