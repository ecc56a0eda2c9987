// Prints the report of Khronos's validator on the file that is named.
const fs = require("node:fs");
const validator = require("gltf-validator");

validator.validateBytes(new Uint8Array(fs.readFileSync(process.argv[2]))).then((report) => {
    console.log(JSON.stringify(report));
});
