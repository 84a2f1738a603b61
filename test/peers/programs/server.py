"""A spyne service that validates each request against its schema, in SOAP 1.1 at /11 and in 1.2 at /12."""
from wsgiref.simple_server import make_server

from spyne import Application, Array, ComplexModel, Date, Decimal, Fault, Integer32, ServiceBase, Unicode, rpc
from spyne.protocol.soap import Soap11, Soap12
from spyne.server.wsgi import WsgiApplication


class Line(ComplexModel):
    __namespace__ = "urn:lines"
    _type_info = [("sku", Unicode(pattern="[A-Z]+")), ("count", Integer32), ("price", Decimal), ("due", Date)]


class Till(ServiceBase):
    @rpc(Array(Line), _returns=Decimal)
    def total(ctx, lines):
        if not lines:
            raise Fault("Client.Empty", "No lines")
        return sum(line.count * line.price for line in lines)


services = {
    path: WsgiApplication(Application([Till], "urn:till", name, in_protocol=soap(validator="lxml"), out_protocol=soap()))
    for path, name, soap in [("/11", "Till11", Soap11), ("/12", "Till12", Soap12)]
}
server = make_server("127.0.0.1", 0, lambda environ, start: services[environ["PATH_INFO"]](environ, start))
print(f"http://127.0.0.1:{server.server_port}", flush=True)
server.serve_forever()
