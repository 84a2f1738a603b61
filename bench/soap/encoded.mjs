// What a request in SOAP's encoding costs a handler, each in a process of its own.
import path from "node:path";
import { build, PROJECT, save } from "../build.mjs";
import { inProcess, printTable } from "../measure.mjs";

const envelope = (body) =>
  '<e:Envelope xmlns:e="http://schemas.xmlsoap.org/soap/envelope/" xmlns:k="urn:kennel" xmlns:xs="http://www.w3.org/2001/XMLSchema" ' +
  `xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"><e:Body>${body}</e:Body></e:Envelope>`;
const many = (count, each) => Array.from({ length: Math.floor(count) }, (_, at) => each(at)).join("");
const feed = (items) => `<k:feed><dogs>${items}</dogs></k:feed>`;
const DOG = '<name xsi:type="xs:string">Rex</name><age xsi:type="xs:int">4</age>';

/** Bodies of about `size` bytes. */
const BODIES = {
  numbers: (size) => `<k:transpose><grid>${many(size / 8, () => "<i>1</i>")}</grid></k:transpose>`,
  "typed structs": (size) => feed(many(size / 92, () => `<i xsi:type="k:Dog">${DOG}</i>`)),
  multiRefs: (size) =>
    feed(many(size / 125, (at) => `<i href="#${at}"/>`)) +
    many(size / 125, (at) => `<m id="${at}" xsi:type="k:Dog">${DOG}</m>`),
};

/** Each dog has the next one twice as its pups. */
const doubling = (levels) =>
  feed('<i href="#0"/>') +
  many(
    levels,
    (at) => `<m id="${at}"><name/><age>1</age><pups>${`<i href="#${at + 1}"/>`.repeat(2)}</pups></m>`,
  ) +
  `<m id="${levels}"><name/><age>1</age></m>`;

export async function encoded(packageFolder = PROJECT) {
  const kennel = await build(path.join(PROJECT, "test/soap/wsdl/kennel.wsdl"), "soap/kennel", packageFolder);
  const door = save("soap/kennel/door.js", 'export * from "xsdgen/soap";');
  const measure = (body) => {
    const text = envelope(body);
    const { mb, printed } = inProcess(`
      import { readFileSync } from "node:fs";
      import { createHandler } from ${JSON.stringify(door)};
      import { services } from ${JSON.stringify(kennel.url)};
      const handler = createHandler(services.Kennel, { feed: () => ({ names: "" }), transpose: () => ({ grid: [] }) });
      const body = readFileSync(${JSON.stringify(save("soap/kennel/request.xml", text))});
      const request = new Request("http://kennel.invalid/", { method: "POST", body, headers: { "content-type": "text/xml" } });
      const before = process.cpuUsage();
      const { status } = await handler(request);
      const { user, system } = process.cpuUsage(before);
      console.log(status, (user + system) / 1000);`);
    const [status, cpu] = printed.split(" ");
    return [
      Math.round(text.length / 1000),
      status === "200" ? "served" : "refused",
      Math.round(cpu),
      Math.round(mb),
    ];
  };
  const rows = [
    ["one dog", ...measure(feed(`<i>${DOG}</i>`))],
    ...[8, 15, 60].map((levels) => [`references that double ${levels} times`, ...measure(doubling(levels))]),
    ...Object.entries(BODIES).flatMap(([name, body]) =>
      [1e6, 1e7].map((size) => [name, ...measure(body(size))]),
    ),
  ];
  printTable("An encoded request to a new handler", ["holds", "KB", "is", "CPU ms", "peak MB"], rows);
}
