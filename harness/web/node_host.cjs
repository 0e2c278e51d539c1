// Carries requests between alphacts and the step runner inside Node, one line each on descriptor 3.
// Arguments: the runner script, and the module that makes contexts.
const fs = require("node:fs");
const { createRequire } = require("node:module");
const net = require("node:net");
const path = require("node:path");
const readline = require("node:readline");
const vm = require("node:vm");

const [runnerFile, moduleName] = process.argv.slice(2);

// The module is looked for as a script in the working folder would look for it.
const requireHere = createRequire(path.resolve("index.js"));
const loaded = requireHere(moduleName);
// A preload script can use the global WebGLRenderingContext, as in a browser, and `require` to load modules.
Object.assign(globalThis, { require: requireHere, WebGLRenderingContext: loaded.WebGLRenderingContext });

const Service = vm.runInThisContext(`(() => {${fs.readFileSync(runnerFile, "utf8")}\nreturn Service;})()`);
const service = new Service(loaded.default ?? loaded);

const channel = new net.Socket({ fd: 3 });
readline.createInterface({ input: channel }).on("line", async (request) => {
  channel.write(`${await service.handle(request)}\n`);
});
