/** WCF's `z:Id` and `z:Ref`. */
import { expect, it, vi } from "vitest";
import { anyValue } from "xsdgen/runtime";
import { createClient, createHandler } from "xsdgen/soap";
import { answering, envelope, generatedFor, recording, rejectionOf } from "./support.js";

const { services, schema, Driver } = (await generatedFor("depot")).code;
const staff = (content) =>
  `<Staff xmlns="urn:depot" xmlns:z="http://schemas.microsoft.com/2003/10/Serialization/" xmlns:i="http://www.w3.org/2001/XMLSchema-instance">${content}</Staff>`;
const roster = (content, options, header) =>
  createClient(services.Depot, { fetch: answering(envelope(staff(content), header)) }).roster({}, options);
const ANN = '<person z:Id="i1" i:type="Driver"><name>Ann</name><boss z:Ref="i1"/></person>';
/** With `preserveObjectReferences`, all has an id, and the schema does not say so. */
const PRESERVED =
  '<person z:Id="i1"><name z:Id="2">Ann</name><van z:Id="3"><plate>V</plate></van></person>' +
  '<person z:Id="i4"><name z:Ref="2" i:nil="true"/><van z:Ref="3" i:nil="true"/></person>';

it("a reference reads as the same object, also inside that object", async () => {
  const { person } = await roster(`${ANN}<person z:Ref="i1"/>`, { read: { lenient: false, keys: true } });
  expect(person[0]).toBeInstanceOf(Driver);
  expect(person[1]).toBe(person[0]);
  expect(person[0].boss).toBe(person[0]);
});

it("a reference may be nil, undeclared, and to a string", async () => {
  const { person } = await roster(PRESERVED);
  expect(person[1].name).toBe("Ann");
  expect(person[1].van).toBe(person[0].van);
});

it("a header has references of its own", async () => {
  const onResponse = vi.fn();
  await roster(ANN.replace("Ann", "Bo"), { onResponse }, staff(ANN));
  expect(onResponse.mock.calls[0][0].headers.staff.person[0].boss.name).toBe("Ann");
});

it.each([
  ['<person z:Ref="i9"/>', /^\/Staff\/person\[1\] .*no element before it has that z:Id/],
  [`${ANN}<note z:Ref="i1"/>`, /^\/Staff\/note .*not read as a value that <note> can have/],
  ['<added z:Id="i1"/><person z:Ref="i1"/>', /not read as a value that <person> can have/],
  [`${ANN}<person z:Ref="i1"><name>Bo</name></person>`, /unexpected element <name>/],
])("a reference is refused where it would change the data: %#", async (content, message) => {
  expect((await rejectionOf(roster(content))).message).toMatch(message);
});

it("an object that has an id is sent once, and referred to after that", async () => {
  const fetch = recording(
    createHandler(services.Depot, { roster: (value) => value }, { read: { lenient: true } }),
  );
  const client = createClient(services.Depot, { fetch, mtom: false, write: { keys: true } });
  const { person } = await client.roster(await roster(`${ANN}<person z:Ref="i1"/>`));
  expect([person[1] === person[0], person[0].boss === person[0]]).toEqual([true, true]);
  expect(fetch.requests[0].text.match(/:(Id|Ref)=/g)).toEqual([":Id=", ":Ref=", ":Ref="]);

  const { person: drivers } = await client.roster(await roster(PRESERVED));
  expect(drivers[1].van).toBe(drivers[0].van);
});

it("objects of two answers stay two, though they have one id", async () => {
  const person = [...(await roster(ANN)).person, ...(await roster(ANN.replace("Ann", "Bo"))).person];
  const fetch = createHandler(services.Depot, { roster: (value) => value });
  const answer = await createClient(services.Depot, { fetch }).roster({ person });
  expect(answer.person.map(({ boss }) => boss.name)).toEqual(["Ann", "Bo"]);
});

it("a member of any type may refer to a string", async () => {
  const { tag } = await roster('<note z:Id="1">tea</note><tag z:Ref="1" i:nil="true"/>');
  expect(anyValue(schema, tag)).toBe("tea");
});

it("a list's z:Size is not sent back, as it would be wrong after an edit", async () => {
  const answer = await roster(
    ANN + '<person z:Id="i2"><name>Bo</name><van z:Id="3" z:Size="1"><plate>V</plate></van></person>',
  );
  const fetch = answering(envelope(staff("")));
  await createClient(services.Depot, { fetch }).roster(answer);
  expect(fetch.requests[0].text).toContain(`<d:van z:Id="3">`);
});
