"""Calls one port of the shop with zeep, and prints the outcomes as JSON."""
import json
import sys

import zeep
from zeep.wsa import WsAddressingPlugin

port, url = sys.argv[1:]
client = zeep.Client(f"{url}?wsdl", plugins=[WsAddressingPlugin()] if port == "Modern" else [])
shop = client.create_service("{urn:shop}Shop11" if port == "ShopSoap" else "{urn:shop}Shop12", url)

answer = shop.GetOrder(7, _soapheaders={"Session": {"token": "t"}})
outcomes = {
    "order": zeep.helpers.serialize_object(answer.body.order),
    "quota": answer.header.Quota,
    "notify": shop.Notify("hello"),
    "store": shop.Store(data=[b"abc"]).data[0].decode(),
}
try:
    shop.GetOrder(0)
except zeep.exceptions.Fault as fault:
    outcomes["fault"] = [fault.message, fault.detail.findtext("{urn:shop}NotFound/{urn:shop}id")]
print(json.dumps(outcomes))
