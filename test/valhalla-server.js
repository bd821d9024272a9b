// Valhalla's npm package has no HTTP server, so this one stands before it, on loopback. It tells its parent the port.
// It runs under Node, as the package cannot make its errors under Bun.
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { join } from "node:path";
import { json } from "node:stream/consumers";

const home = process.env.VALHALLA;
const { Actor } = createRequire(join(home, "index.js"))("@valhallajs/valhallajs");
const actor = await Actor.fromConfigFile(join(home, "config.json"));
const server = createServer(async (request, response) => {
  const action = { "/sources_to_targets": "matrix", "/route": "route" }[request.url];
  try {
    response.end(JSON.stringify(await actor[action](await json(request))));
  } catch ({ code, message, httpCode = 500 }) {
    response.writeHead(httpCode).end(JSON.stringify({ error_code: code, error: message }));
  }
});
server.listen(0, "127.0.0.1", () => process.send(server.address().port));
