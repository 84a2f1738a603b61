"""Calls the shop with zeep's signature and token, and verifies the answer's signature."""
import datetime
import sys

import xmlsec
import zeep
from zeep.wsse import Compose, signature, utils
from zeep.wsse.username import UsernameToken

url, key, certificate, trusted = sys.argv[1:]


class Signature(signature.BinarySignature):
    def verify(self, envelope):
        signature.verify_envelope(envelope, trusted)


created = datetime.datetime.now(datetime.timezone.utc).isoformat()
token = UsernameToken("ann", "pä<ss", use_digest=True, timestamp_token=utils.WSU.Timestamp(utils.WSU.Created(created)))
signing = Signature(key, certificate, signature_method=xmlsec.Transform.RSA_SHA256, digest_method=xmlsec.Transform.SHA256)
shop = zeep.Client(url + "?wsdl", port_name="ShopSoap", wsse=Compose([token, signing]))
print(shop.service.GetOrder(id=7).body.order.item[0])
