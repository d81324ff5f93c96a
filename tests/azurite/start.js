// Runs Azurite until standard input closes, so that it never outlives the process that started it.
process.stdin.on("end", () => process.exit()).resume();
require("azurite/dist/src/azurite.js");
