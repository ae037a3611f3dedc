// Fails if Khronos's validator has an error or a warning for a glTF file.

import { readFileSync } from "node:fs";
import validator from "gltf-validator";

const { issues } = await validator.validateBytes(new Uint8Array(readFileSync(process.argv[2])));
if (issues.numErrors + issues.numWarnings > 0) {
  console.error(issues.messages);
  process.exit(1);
}
