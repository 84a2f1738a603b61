export const XML = "http://www.w3.org/XML/1998/namespace";
export const XMLNS = "http://www.w3.org/2000/xmlns/";
export const XS = "http://www.w3.org/2001/XMLSchema";
export const XSI = "http://www.w3.org/2001/XMLSchema-instance";
export const XOP = "http://www.w3.org/2004/08/xop/include";
export const SOAP_ENVELOPE = "http://schemas.xmlsoap.org/soap/envelope/";
export const SOAP_12_ENVELOPE = "http://www.w3.org/2003/05/soap-envelope";
export const SOAP_12_ENCODING = "http://www.w3.org/2003/05/soap-encoding";
export const SOAP_ENCODING = "http://schemas.xmlsoap.org/soap/encoding/";
/** The namespace of the `Map` that Axis and PHP send. */
export const APACHE_SOAP = "http://xml.apache.org/xml-soap";
/** The namespace of WCF's `EnumerationValue` annotation, and of its `z:Id` and `z:Ref`. */
export const WCF_SERIALIZATION = "http://schemas.microsoft.com/2003/10/Serialization/";
