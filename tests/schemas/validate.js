// Validates the JSON documents on standard input, one a line, and prints what is wrong with each.
import { readFileSync, readdirSync } from "node:fs";
import { Ajv2020 } from "ajv/dist/2020.js";

const FOLDER = new URL("../../schemas/", import.meta.url);

/**
 * The schemas let later releases add fields. Here a field that they lack is a fault.
 * @param {string} _
 * @param {any} value
 */
function close(_, value) {
    return value?.type === "object" ? { additionalProperties: false, ...value } : value;
}

const ajv = new Ajv2020({ strict: true, allowUnionTypes: true });
for (const name of readdirSync(FOLDER))
    ajv.addSchema(JSON.parse(readFileSync(new URL(name, FOLDER), "utf8"), close), name);

for (const line of readFileSync(0, "utf8").split("\n").filter(Boolean)) {
    const result = JSON.parse(line);
    const validate = ajv.getSchema(`${result.format.replace("tdn-", "")}.json`);
    const faults = validate?.(result) ? [] : (validate?.errors ?? ["no schema"]);
    console.log(JSON.stringify(faults));
}
