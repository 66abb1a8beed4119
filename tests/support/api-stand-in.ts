import { once } from "node:events";
import { createServer } from "node:net";
import { text } from "node:stream/consumers";
import { onTestFinished } from "vitest";

/** `handle` gets each request and returns `[status, body, headers]`. A body that is no string or Buffer is sent as JSON. */
export function serveApi(fleet, handle) {
  const seen = [];
  fleet.standIn.intercept = async (request, response) => {
    const url = new URL(request.url, fleet.standIn.origin);
    const asked = {
      url,
      route: url.pathname.replace(/^\/OPENDATA\/\w+\/?/, ""),
      query: url.searchParams,
      method: request.method,
      headers: request.headers,
      body: await text(request),
    };
    seen.push(asked);
    const [status, body = "", headers = {}] = handle(asked) ?? [404];
    response
      .writeHead(status, headers)
      .end(typeof body === "string" || Buffer.isBuffer(body) ? body : JSON.stringify(body));
  };
  return seen;
}

/** The PISTE gateway: client credentials, tokens that can be revoked, and a 400 for a bad key. */
export function pisteGateway() {
  const gateway = {
    logins: 0,
    token: "",
    settings: (fleet, prefix) => ({
      [`${prefix}_LOGIN_URL`]: `${fleet.standIn.origin}/api/oauth/token`,
      [`${prefix}_CLIENT_ID`]: "the-client",
      [`${prefix}_CLIENT_SECRET`]: "the-secret",
    }),
    /** Undefined lets the request through. */
    check({ route, body, headers }) {
      if (route === "/api/oauth/token") {
        if (body !== "grant_type=client_credentials&client_id=the-client&client_secret=the-secret&scope=openid")
          return [400, { error: "invalid_client" }];
        gateway.token = `bearer-number-${++gateway.logins}`;
        return [200, { access_token: gateway.token, expires_in: 3_600 }];
      }
      if (headers.authorization) return headers.authorization === `Bearer ${gateway.token}` ? undefined : [401];
      return headers.keyid === "the-api-key"
        ? undefined
        : [400, "", { "www-authenticate": 'Bearer error="invalid_request"' }];
    },
  };
  return gateway;
}

/** An Opendatasoft dataset's `/records`, with the platform's limits. */
export function recordsReply(query, rows) {
  const [limit, offset] = [Number(query.get("limit") ?? 10), Number(query.get("offset") ?? 0)];
  if (limit > 100 || offset + limit > 10_000) return [400, { error_code: "InvalidRESTParameterError" }];
  return [200, { total_count: rows.length, results: rows.slice(offset, offset + limit) }];
}

/** An FTP server with one file. Its first transfer is cut halfway. */
export async function startFtp(file, modified) {
  const starts = [];
  const servers = [];
  const listen = async (onConnection) => {
    const server = createServer((socket) => onConnection(socket.on("error", () => {}))).listen(0, "127.0.0.1");
    servers.push(server);
    await once(server, "listening");
    return server.address().port;
  };
  const port = await listen((control) => {
    const say = (line) => control.write(`${line}\r\n`);
    const session = { start: 0, data: Promise.resolve() };
    say("220 ready");
    control.on("data", async (chunk) => {
      const [command, argument] = chunk.toString().trim().split(" ");
      if (command === "EPSV") {
        const opened = {};
        session.data = new Promise((resolve) => Object.assign(opened, { resolve }));
        say(`229 (|||${await listen(opened.resolve)}|)`);
      } else if (command === "RETR") {
        say("150 sending");
        const isCut = starts.push(session.start) === 1;
        (await session.data).end(file.subarray(session.start, isCut ? file.length >> 1 : undefined), () =>
          setTimeout(() => say(isCut ? "426 cut" : "226 done"), 100),
        );
      } else {
        if (command === "REST") session.start = Number(argument);
        const answers = {
          USER: "331 password",
          PASS: argument === "ftp-secret" ? "230 in" : "530 refused",
          SIZE: `213 ${file.length}`,
          MDTM: `213 ${modified}`,
          REST: "350 ok",
          FEAT: "502 no",
        };
        say(answers[command] ?? "200 ok");
      }
    });
  });
  onTestFinished(() => servers.map((server) => server.close()));
  return { url: `ftp://reader:ftp-secret@127.0.0.1:${port}/stock.zip`, starts };
}
