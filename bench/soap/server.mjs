// The one server that every client calls. Its answers are made in advance, so that it is never the slower side.
import { createServer } from "node:http";

const wrap = (body) =>
  `<e:Envelope xmlns:e="http://schemas.xmlsoap.org/soap/envelope/"><e:Body>${body}</e:Body></e:Envelope>`;

function catalogue(bytes) {
  let articles = "";
  for (let id = 0; articles.length < bytes; id++) {
    articles +=
      `<article><id>${id}</id><name>Green tea, tin no. ${id}</name><price>${id % 90}.50</price>` +
      `<changed>2024-05-01T12:00:00Z</changed><inStock>true</inStock></article>`;
  }
  return Buffer.from(wrap(`<ListResponse xmlns="urn:bench">${articles}</ListResponse>`));
}

const EWS = "http://schemas.microsoft.com/exchange/services/2006/messages";
const ANSWERS = {
  "/small": catalogue(800),
  "/large": catalogue(2 ** 20),
  "/ews": wrap(
    `<GetFolderResponse xmlns="${EWS}"><ResponseMessages><GetFolderResponseMessage ResponseClass="Success">` +
      "<ResponseCode>NoError</ResponseCode></GetFolderResponseMessage></ResponseMessages></GetFolderResponse>",
  ),
};

/** Answers with the request's own number, but drops some connections before the answer and some within it. */
function unreliable(text, response) {
  const id = Number(/<page>(\d+)/.exec(text)[1]);
  const answer = ANSWERS["/small"].toString().replace("<id>0<", `<id>${id}<`);
  if (id % 50 === 7) response.destroy();
  else if (id % 50 === 31) response.write(answer.slice(0, 300), () => response.destroy());
  else response.end(answer);
}

/** Sends an MTOM request back as it came. */
async function echo(request, response) {
  const chunks = await request.toArray();
  response.setHeader("content-type", request.headers["content-type"]).end(Buffer.concat(chunks));
}

const server = createServer((request, response) => {
  if (request.url === "/echo") return void echo(request, response);
  let text = "";
  request.on("data", (chunk) => (text += chunk));
  request.on("end", () => {
    response.setHeader("content-type", "text/xml; charset=utf-8");
    if (request.url === "/unreliable") unreliable(text, response);
    else response.end(ANSWERS[request.url]);
  });
});
server.keepAliveTimeout = 600_000;
server.listen(0, "127.0.0.1", () => console.log(`http://127.0.0.1:${server.address().port}`));
process.stdin.on("end", () => process.exit()).resume();
