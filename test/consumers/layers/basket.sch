<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt2">
  <pattern>
    <rule context="basket"><assert id="few" test="count lt 10">Too many.</assert></rule>
  </pattern>
</schema>
