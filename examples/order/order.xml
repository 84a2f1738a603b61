<?xml version="1.0" encoding="UTF-8"?>
<order xmlns="urn:example:order" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" id="A-1001">
  <customer>Corner Café</customer>
  <status>open</status>
  <shipped xsi:nil="true"/>
  <line sku="TEA-01">
    <quantity>2</quantity>
    <price>19.90</price>
  </line>
</order>
