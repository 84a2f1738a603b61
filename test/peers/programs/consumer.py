"""Calls the till with zeep, knowing only its address."""
import sys

import zeep

till = zeep.Client(sys.argv[1]).service
print(till.total(lines=[{"sku": "tea"}, {"sku": "tea"}]))
try:
    till.total()
except zeep.exceptions.Fault as fault:
    print(fault.detail.findtext("{urn:till}Empty/{urn:till}advice"))
