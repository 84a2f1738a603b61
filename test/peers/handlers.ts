import { toNode } from "xsdgen/runtime";
import { createHandler, dimensionsOf, nodeListener, SoapFault, withDimensions } from "xsdgen/soap";
import { generatedFor, listening, wsdlText } from "../soap/support.js";

/** The URL of our own shop, for other people's clients. */
export async function shopAt(port) {
  const { elements, services } = (await generatedFor("shop")).code;
  const methods = {
    getOrder({ id }, { headers, responseHeaders }) {
      if (id === 0)
        throw new SoapFault("No order", { code: "Client", details: [toNode(elements.NotFound, { id })] });
      responseHeaders.quota = 41;
      return { order: { serial: BigInt(id), item: [headers.session.token] } };
    },
    notify() {},
    store: ({ data }) => ({ data: data.map((bytes) => bytes.toReversed()) }),
  };
  return listening(nodeListener(createHandler(services[port], methods, { wsdl: wsdlText("shop") })));
}

export async function kennelAt(port) {
  const { services } = (await generatedFor("kennel")).code;
  const methods = {
    find: ({ name }) => ({ dogs: [{ name, age: 4 }] }),
    feed: ({ dogs }) => ({ names: dogs.map(({ name }) => name).join() }),
    transpose(request) {
      const [rows, columns] = dimensionsOf(request, "grid");
      const items = request.grid.map((_, at) => request.grid[(at % rows) * columns + Math.floor(at / rows)]);
      return { grid: withDimensions(items, [columns, rows]) };
    },
  };
  return listening(nodeListener(createHandler(services[port], methods, { wsdl: wsdlText("kennel") })));
}
