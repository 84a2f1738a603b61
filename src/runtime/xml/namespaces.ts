export const XML = "http://www.w3.org/XML/1998/namespace";
export const XMLNS = "http://www.w3.org/2000/xmlns/";
export const XS = "http://www.w3.org/2001/XMLSchema";
export const XSI = "http://www.w3.org/2001/XMLSchema-instance";
export const SOAP_ENCODING = "http://schemas.xmlsoap.org/soap/encoding/";
/** The namespace of WCF's `EnumerationValue` annotation. */
export const WCF_SERIALIZATION = "http://schemas.microsoft.com/2003/10/Serialization/";
