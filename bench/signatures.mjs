// What signing and verifying cost beside plain reading, as a document grows. After a build: node bench/signatures.mjs
import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import path from "node:path";
import { readSigned, signXml } from "xsdgen/security";
import { build, save, WORK } from "./build.mjs";
import { interleave, printTable, times } from "./measure.mjs";

const XSD = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:element name="bill"><xs:complexType><xs:sequence>
    <xs:element name="line" maxOccurs="unbounded"><xs:complexType>
      <xs:sequence><xs:element name="text" type="xs:string"/><xs:element name="amount" type="xs:decimal"/></xs:sequence>
    </xs:complexType></xs:element>
  </xs:sequence></xs:complexType></xs:element>
</xs:schema>`;

rmSync(path.join(WORK, "signatures"), { recursive: true, force: true });
const { elements, readBill, writeBill } = await import(
  (await build(save("signatures/bill.xsd", XSD), "signatures")).url
);
const request = "req -x509 -newkey rsa:2048 -nodes -keyout - -subj /CN=bench";
const pem = execFileSync("openssl", request.split(" "), { encoding: "utf8", stdio: "pipe" });
const identity = { key: pem, cert: pem };

const rows = [];
for (const length of [150, 1500, 15_000]) {
  const xml = writeBill(Array.from({ length }, (_, n) => ({ text: `Article number ${n}`, amount: "1.50" })));
  const signed = signXml(xml, identity);
  const { read, sign, verify } = await interleave(
    {
      read: () => readBill(xml),
      sign: () => signXml(xml, identity),
      verify: () => readSigned(elements.Bill, signed, { trust: pem }),
    },
    { warmUp: 1, rounds: 3 },
  );
  rows.push([
    `${Math.round(xml.length / 1000)} KB`,
    sign.cpu.toFixed(0),
    verify.cpu.toFixed(0),
    times(verify.cpu / read.cpu),
  ]);
}
printTable("Processor time", ["document", "signXml, ms", "readSigned, ms", "to plain reading"], rows);
